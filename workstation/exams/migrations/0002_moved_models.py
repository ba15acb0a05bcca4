"""Classes and people move to the accounts app. No table changes."""

from django.db import migrations, models

MOVES = [
    migrations.AlterField(
        model_name="attempt",
        name="person",
        field=models.ForeignKey(on_delete=models.CASCADE, related_name="attempts", to="accounts.person"),
    ),
    migrations.AlterField(
        model_name="exam",
        name="klass",
        field=models.ForeignKey(on_delete=models.CASCADE, related_name="exams", to="accounts.class"),
    ),
    migrations.AlterField(
        model_name="extratime",
        name="person",
        field=models.ForeignKey(on_delete=models.CASCADE, related_name="extra_times", to="accounts.person"),
    ),
]


class Migration(migrations.Migration):
    dependencies = [("exams", "0001_initial"), ("accounts", "0001_initial")]
    operations = [migrations.SeparateDatabaseAndState(state_operations=MOVES)]
