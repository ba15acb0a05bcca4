from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="class",
            name="era",
            field=models.CharField(default="rulebook", max_length=16),
        ),
        migrations.AddField(
            model_name="person",
            name="chosen_era",
            field=models.CharField(default="rulebook", max_length=16),
        ),
    ]
