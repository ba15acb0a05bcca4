from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0002_era"),
        ("learning", "0001_initial"),
        ("rooms", "0001_initial"),
    ]

    operations = [
        migrations.RemoveConstraint(
            model_name="study",
            name="one_study_a_lesson",
        ),
        migrations.AddField(
            model_name="study",
            name="era",
            field=models.CharField(default="rulebook", max_length=16),
        ),
        migrations.AddConstraint(
            model_name="study",
            constraint=models.UniqueConstraint(fields=("person", "lesson", "era"), name="one_study_a_lesson"),
        ),
    ]
