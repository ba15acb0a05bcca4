"""These models come from the rooms and trainer apps. Their tables exist already, and stay as they are."""

from django.conf import settings
from django.db import migrations, models

from workstation.accounts.codes import personal_code

MOVES = [
    migrations.CreateModel(
        name="Class",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("name", models.CharField(max_length=80)),
            ("code", models.CharField(max_length=16, unique=True)),
            ("open_to_join", models.BooleanField(default=True)),
            ("created", models.DateTimeField(auto_now_add=True)),
            (
                "trainer",
                models.ForeignKey(on_delete=models.PROTECT, related_name="classes", to=settings.AUTH_USER_MODEL),
            ),
        ],
        options={"db_table": "rooms_class"},
    ),
    migrations.CreateModel(
        name="Invitation",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("digest", models.CharField(max_length=64, unique=True)),
            ("created", models.DateTimeField(auto_now_add=True)),
            (
                "by",
                models.ForeignKey(
                    null=True, on_delete=models.CASCADE, related_name="invitations", to=settings.AUTH_USER_MODEL
                ),
            ),
        ],
        options={"db_table": "control_invitation"},
    ),
    migrations.CreateModel(
        name="Person",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("name", models.CharField(blank=True, max_length=80)),
            ("number", models.CharField(blank=True, max_length=40)),
            ("on_roster", models.BooleanField(default=False)),
            ("code", models.CharField(default=personal_code, max_length=16, unique=True)),
            ("created", models.DateTimeField(auto_now_add=True)),
            (
                "klass",
                models.ForeignKey(null=True, on_delete=models.CASCADE, related_name="students", to="accounts.class"),
            ),
        ],
        options={"db_table": "rooms_person"},
    ),
]


class Migration(migrations.Migration):
    dependencies = [("rooms", "0001_initial"), ("control", "0001_initial")]
    operations = [migrations.SeparateDatabaseAndState(state_operations=MOVES)]
