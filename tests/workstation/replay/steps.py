"""What the tests of replays and forks do."""

from tests.workstation.steps import skip_to


def replay_of(terminal):
    """The address of the replay of the run that a live screen shows."""
    return f"/replays/{terminal.facts['run']}/"


def to_the_end(replay):
    replay.do("seek", notch=replay.facts["last_notch"])
    return replay


def every_step(replay):
    """Goes through the replay an event at a time, and yields at each."""
    replay.do("seek", step=0)
    yield
    while "event" in replay.facts["ahead"]:
        replay.do("jump", to="event")
        yield


def fork(replay, address, **fields):
    step = replay.facts["step"]
    moment = {"at": str(replay.facts["at"]), "step": "" if step is None else str(step)}
    return replay.visitor.submit(f"{address}fork/", **moment | fields)


def secret_end(terminal):
    """To the millisecond, by holding the auction at a screen that runs the clock."""
    skip_to(terminal, "uncross")
    with terminal.visitor.terminal(replay_of(terminal)) as replay:
        return replay.facts["end"]


def seed_and_text(run):
    """A run's seed, and all that is kept of it as text."""
    return run.seed, run.scenario + "".join(run.pages.values_list("entries", flat=True))
