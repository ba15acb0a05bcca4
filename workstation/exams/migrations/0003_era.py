from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("exams", "0002_versions_and_exact_marks"),
    ]

    operations = [
        migrations.AddField(
            model_name="exam",
            name="era",
            field=models.CharField(default="rulebook", max_length=16),
        ),
    ]
