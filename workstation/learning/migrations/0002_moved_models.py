"""Classes and people move to the accounts app. No table changes."""

from django.db import migrations, models

MOVES = [
    migrations.AlterField(
        model_name="assignment",
        name="klass",
        field=models.ForeignKey(on_delete=models.CASCADE, related_name="assignments", to="accounts.class"),
    ),
    migrations.AlterField(
        model_name="study",
        name="person",
        field=models.ForeignKey(on_delete=models.CASCADE, related_name="studies", to="accounts.person"),
    ),
]


class Migration(migrations.Migration):
    dependencies = [("learning", "0001_initial"), ("accounts", "0001_initial")]
    operations = [migrations.SeparateDatabaseAndState(state_operations=MOVES)]
