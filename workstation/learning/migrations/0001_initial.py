import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("rooms", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Assignment",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("kind", models.CharField(max_length=8)),
                ("name", models.CharField(max_length=60)),
                ("count", models.PositiveSmallIntegerField(default=1)),
                ("due", models.DateField(null=True)),
                (
                    "klass",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="assignments", to="rooms.class"
                    ),
                ),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("klass", "kind", "name"), name="assigned_once")],
            },
        ),
        migrations.CreateModel(
            name="Study",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("lesson", models.CharField(max_length=60)),
                ("task", models.PositiveSmallIntegerField(default=0)),
                ("notes", models.JSONField(default=dict)),
                ("finished", models.DateTimeField(null=True)),
                ("touched", models.DateTimeField(auto_now=True)),
                (
                    "person",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="studies", to="rooms.person"
                    ),
                ),
                (
                    "room",
                    models.OneToOneField(
                        null=True, on_delete=django.db.models.deletion.SET_NULL, related_name="study", to="rooms.room"
                    ),
                ),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("person", "lesson"), name="one_study_a_lesson")],
            },
        ),
    ]
