from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("drills", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="answer",
            name="era",
            field=models.CharField(default="rulebook", max_length=16),
        ),
    ]
