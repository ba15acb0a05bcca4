"""Five models move to the accounts and journal apps, with their tables."""

from django.db import migrations, models

MOVES = [
    migrations.AlterField(
        model_name="room",
        name="klass",
        field=models.ForeignKey(null=True, on_delete=models.SET_NULL, related_name="rooms", to="accounts.class"),
    ),
    migrations.AlterField(
        model_name="seat",
        name="person",
        field=models.ForeignKey(on_delete=models.CASCADE, related_name="seats", to="accounts.person"),
    ),
    migrations.AlterField(
        model_name="room",
        name="owner",
        field=models.ForeignKey(null=True, on_delete=models.CASCADE, related_name="rooms", to="accounts.person"),
    ),
    migrations.DeleteModel(name="Class"),
    migrations.DeleteModel(name="Page"),
    migrations.DeleteModel(name="Person"),
    migrations.DeleteModel(name="Run"),
    migrations.DeleteModel(name="Snapshot"),
]


class Migration(migrations.Migration):
    dependencies = [
        ("rooms", "0001_initial"),
        ("accounts", "0001_initial"),
        ("journal", "0001_initial"),
        ("drills", "0002_moved_models"),
        ("exams", "0002_moved_models"),
        ("learning", "0002_moved_models"),
    ]
    operations = [migrations.SeparateDatabaseAndState(state_operations=MOVES)]
