"""These models come from the rooms app. Their tables exist already, and stay as they are."""

from django.db import migrations, models

MOVES = [
    migrations.CreateModel(
        name="Run",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("scenario", models.TextField()),
            ("market", models.CharField(default="viop", max_length=16)),
            ("seed", models.BigIntegerField()),
            ("start", models.BigIntegerField()),
            ("clock", models.BigIntegerField()),
            ("speed", models.PositiveSmallIntegerField(default=1)),
            ("running", models.BooleanField(default=False)),
            ("length", models.PositiveIntegerField(default=0)),
            ("writer", models.BigIntegerField(default=0)),
            ("created", models.DateTimeField(auto_now_add=True)),
            ("room", models.ForeignKey(on_delete=models.CASCADE, related_name="runs", to="rooms.room")),
        ],
        options={"db_table": "rooms_run"},
    ),
    migrations.CreateModel(
        name="Snapshot",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("code", models.CharField(max_length=64)),
            ("pages", models.PositiveIntegerField()),
            ("clock", models.BigIntegerField()),
            ("checksum", models.BigIntegerField()),
            ("state", models.BinaryField()),
            ("run", models.OneToOneField(on_delete=models.CASCADE, related_name="snapshot", to="journal.run")),
        ],
        options={"db_table": "rooms_snapshot"},
    ),
    migrations.CreateModel(
        name="Page",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("number", models.PositiveIntegerField()),
            ("format", models.PositiveSmallIntegerField()),
            ("clock", models.BigIntegerField()),
            ("entries", models.TextField()),
            ("checksum", models.BigIntegerField()),
            (
                "run",
                models.ForeignKey(db_index=False, on_delete=models.CASCADE, related_name="pages", to="journal.run"),
            ),
        ],
        options={
            "db_table": "rooms_page",
            "constraints": [models.UniqueConstraint(fields=("run", "number"), name="pages_in_order")],
        },
    ),
]


class Migration(migrations.Migration):
    dependencies = [("rooms", "0001_initial")]
    operations = [migrations.SeparateDatabaseAndState(state_operations=MOVES)]
