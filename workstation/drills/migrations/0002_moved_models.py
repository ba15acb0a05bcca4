"""Classes and people move to the accounts app. No table changes."""

from django.db import migrations, models

MOVES = [
    migrations.AlterField(
        model_name="answer",
        name="person",
        field=models.ForeignKey(on_delete=models.CASCADE, related_name="drill_answers", to="accounts.person"),
    ),
]


class Migration(migrations.Migration):
    dependencies = [("drills", "0001_initial"), ("accounts", "0001_initial")]
    operations = [migrations.SeparateDatabaseAndState(state_operations=MOVES)]
