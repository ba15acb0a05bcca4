"""What is stored of a run. The market itself is in the journal's pages and nowhere else."""

from django.db import models


class Run(models.Model):
    """One playing of a scenario. A room's latest run is the live one. Times are the engine's instants."""

    room = models.ForeignKey("rooms.Room", models.CASCADE, related_name="runs")
    scenario = models.TextField()
    market = models.CharField(max_length=16, default="viop")  # the scenario's
    seed = models.BigIntegerField()
    start = models.BigIntegerField()
    clock = models.BigIntegerField()
    speed = models.PositiveSmallIntegerField(default=1)
    running = models.BooleanField(default=False)
    length = models.PositiveIntegerField(default=0)  # in pages, so that the loss of the last one shows
    writer = models.BigIntegerField(default=0)  # among several workers, the token of the one that may write
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        db_table = "rooms_run"


class Page(models.Model):
    """The commands and events of one commit, as JSON. The constraint keeps two writers from forking a history."""

    run = models.ForeignKey(Run, models.CASCADE, related_name="pages", db_index=False)
    number = models.PositiveIntegerField()
    format = models.PositiveSmallIntegerField()
    clock = models.BigIntegerField()
    entries = models.TextField()
    checksum = models.BigIntegerField()

    class Meta:
        db_table = "rooms_page"
        constraints = (models.UniqueConstraint(fields=("run", "number"), name="pages_in_order"),)


class Snapshot(models.Model):
    """A run's state after so many pages, as the `code` with that digest holds it."""

    run = models.OneToOneField(Run, models.CASCADE, related_name="snapshot")
    code = models.CharField(max_length=64)
    pages = models.PositiveIntegerField()
    clock = models.BigIntegerField()
    checksum = models.BigIntegerField()
    state = models.BinaryField()

    class Meta:
        db_table = "rooms_snapshot"
