from datetime import timedelta
from typing import Any

from django.db import migrations, models


def find_trainers_revocations(apps: Any, schema_editor: Any) -> None:
    """The others were replaced by a later certificate, or revoked by an override of that moment and with its reason."""
    certificates, overrides = (apps.get_model("exams", name).objects for name in ("Certificate", "Override"))
    for each in certificates.exclude(revoked=None).select_related("attempt"):
        holder = {"attempt__exam": each.attempt.exam_id, "attempt__person": each.attempt.person_id}
        moment = (each.revoked - timedelta(seconds=5), each.revoked)
        cause = overrides.filter(item__attempt=each.attempt, reason=each.revoked_because, created__range=moment)
        if not cause.exists() and not certificates.filter(pk__gt=each.pk, **holder).exists():
            certificates.filter(pk=each.pk).update(revoked_by_trainer=True)


class Migration(migrations.Migration):
    dependencies = [
        ("exams", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="certificate",
            name="revoked_by_trainer",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="item",
            name="exact_score",
            field=models.CharField(blank=True, default="", max_length=40),
        ),
        migrations.AddField(
            model_name="item",
            name="versions",
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name="pulse",
            name="boot",
            field=models.CharField(default="", max_length=40),
        ),
        migrations.AddField(
            model_name="pulse",
            name="steady",
            field=models.FloatField(default=0),
        ),
        migrations.AddField(
            model_name="pulse",
            name="uptime",
            field=models.FloatField(default=0),
        ),
        migrations.RunPython(find_trainers_revocations, migrations.RunPython.noop),
    ]
