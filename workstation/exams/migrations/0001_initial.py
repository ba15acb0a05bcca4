import django.db.models.deletion
from django.db import migrations, models

import workstation.exams.models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("rooms", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Pulse",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("at", models.DateTimeField()),
            ],
        ),
        migrations.CreateModel(
            name="Attempt",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("number", models.PositiveSmallIntegerField()),
                ("edition", models.CharField(max_length=40)),
                ("pass_mark", models.PositiveSmallIntegerField()),
                ("started", models.DateTimeField()),
                ("deadline", models.DateTimeField()),
                ("seconds_restored", models.PositiveIntegerField(default=0)),
                ("last_seen", models.DateTimeField()),
                ("finished", models.DateTimeField(db_index=True, null=True)),
                ("score", models.DecimalField(decimal_places=1, max_digits=4, null=True)),
                ("passed", models.BooleanField(default=False)),
                ("released", models.DateTimeField(null=True)),
                (
                    "person",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="attempts", to="rooms.person"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Certificate",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "token",
                    models.CharField(default=workstation.exams.models.certificate_token, max_length=32, unique=True),
                ),
                ("name", models.CharField(max_length=80)),
                ("title", models.CharField(max_length=120)),
                ("organisation", models.CharField(max_length=120)),
                ("edition", models.CharField(max_length=40)),
                ("score", models.DecimalField(decimal_places=1, max_digits=4)),
                ("date", models.DateField()),
                ("revoked", models.DateTimeField(null=True)),
                ("revoked_because", models.TextField(blank=True)),
                (
                    "attempt",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="certificates", to="exams.attempt"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Exam",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("title", models.CharField(max_length=120)),
                ("organisation", models.CharField(max_length=120)),
                ("plan", models.JSONField()),
                ("minutes", models.PositiveSmallIntegerField()),
                ("pass_mark", models.PositiveSmallIntegerField()),
                ("attempts_allowed", models.PositiveSmallIntegerField(default=1)),
                ("opens", models.DateTimeField()),
                ("closes", models.DateTimeField(null=True)),
                ("shuts_guests", models.BooleanField(default=False)),
                ("created", models.DateTimeField(auto_now_add=True)),
                (
                    "klass",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="exams", to="rooms.class"
                    ),
                ),
            ],
        ),
        migrations.AddField(
            model_name="attempt",
            name="exam",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE, related_name="attempts", to="exams.exam"
            ),
        ),
        migrations.CreateModel(
            name="ExtraTime",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("minutes", models.PositiveSmallIntegerField()),
                (
                    "exam",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="extra_times", to="exams.exam"
                    ),
                ),
                (
                    "person",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="extra_times", to="rooms.person"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Item",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("number", models.PositiveSmallIntegerField()),
                ("slot", models.CharField(max_length=80)),
                ("topic", models.CharField(max_length=40)),
                ("paper", models.JSONField()),
                ("scenario", models.TextField(blank=True)),
                ("answers", models.JSONField(default=dict)),
                ("answered", models.DateTimeField(null=True)),
                ("score", models.PositiveSmallIntegerField(null=True)),
                ("evidence", models.JSONField(default=dict)),
                (
                    "attempt",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="items", to="exams.attempt"
                    ),
                ),
                (
                    "room",
                    models.OneToOneField(
                        null=True, on_delete=django.db.models.deletion.SET_NULL, related_name="item", to="rooms.room"
                    ),
                ),
            ],
            options={
                "ordering": ("number",),
            },
        ),
        migrations.CreateModel(
            name="Override",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("score", models.PositiveSmallIntegerField()),
                ("reason", models.TextField()),
                ("by", models.CharField(max_length=150)),
                ("created", models.DateTimeField(auto_now_add=True)),
                (
                    "item",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="overrides", to="exams.item"
                    ),
                ),
            ],
            options={
                "ordering": ("pk",),
            },
        ),
        migrations.CreateModel(
            name="OwnQuestion",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("text", models.TextField()),
                ("options", models.JSONField()),
                ("right", models.PositiveSmallIntegerField()),
                ("explanation", models.TextField(blank=True)),
                (
                    "exam",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="own_questions", to="exams.exam"
                    ),
                ),
            ],
        ),
        migrations.AddConstraint(
            model_name="attempt",
            constraint=models.UniqueConstraint(fields=("exam", "person", "number"), name="attempts_in_order"),
        ),
        migrations.AddConstraint(
            model_name="extratime",
            constraint=models.UniqueConstraint(fields=("exam", "person"), name="one_extra_time_a_person"),
        ),
        migrations.AddConstraint(
            model_name="item",
            constraint=models.UniqueConstraint(fields=("attempt", "number"), name="items_in_order"),
        ),
    ]
