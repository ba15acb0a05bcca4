"""What many of the workstation's tests do."""

import secrets
from itertools import count

from workstation.trading.layouts import FIXED

INDEX = "F_XU0301226"
STOCK = "F_GARAN1226"
NUMBER, REMAINING, TRADED, PRICE, AVERAGE, ACCOUNT, STATUS = 0, 5, 6, 7, 8, 9, 11  # the cells of an order's row

_slot_ids = count(1)


def order(side, quantity, price, contract=INDEX, **more):
    return {"contract": contract, "side": side, "quantity": str(quantity), "price": str(price), **more}


def enter(terminal, *terms, **more):
    """The id of the accepted order."""
    return terminal.do("enter", **order(*terms, **more)).order


def skip_to(desk, phase):
    """Skip at least one state, and on until this phase."""
    while True:
        until = desk.facts["until"]
        desk.do("skip", until=until)
        desk.wait(lambda until=until: desk.facts["until"] != until)
        if desk.facts["phase"] == phase:
            return


def catch_up(desk, *terminals):
    """Returns once these screens show all that has happened so far."""
    mark = "mark " + "".join(secrets.choice("ghjkmnpqrstvwxz") for _ in range(10))
    desk.do("announce", text=mark)
    for terminal in (desk, *terminals):
        terminal.wait(lambda terminal=terminal: mark in terminal.text("news"))


def go_to(desk, time, day=""):
    desk.do("go_to", time=time, day=day)
    desk.wait(lambda: desk.facts["clock"].startswith(time) and desk.facts["day"] == (day or desk.facts["day"]))


def submit(terminal, tool, form, /, **fields):
    """The answer to a tool's form."""
    fields = {name: str(value) for name, value in fields.items()}
    while (answer := terminal.ask("submit", tool=tool, form=form, fields=fields)).rule == "too_fast":
        pass
    return answer


def tool_shows(terminal, tool, text, **look):
    """Opens the tool, and gives all its words once they include these."""
    terminal.look(tool=tool, **look)
    try:
        terminal.wait(
            lambda: f'data-name="{tool}"' in terminal.panels.get("tool", "") and text in terminal.text("tool")
        )
    except TimeoutError:
        raise AssertionError(f"{text!r} is not in: {terminal.text('tool')}") from None
    return terminal.text("tool")


def show_slots(terminal, *panels, pin="", choices=None, **look):
    """Arranges the screen as these panels, and gives the ids of those that are tools once they are drawn."""
    slots = [{"panel": name, "id": next(_slot_ids), "pin": pin, "choices": choices or {}} for name in panels]
    terminal.look(layout={"parts": slots} if len(slots) > 1 else slots[0], **look)
    places = [f"slot-{slot['id']}" for slot in slots if slot["panel"] not in FIXED]
    terminal.wait(lambda: all(place in terminal.panels for place in places))
    return places


def slot_text(terminal, tool, **options):
    return terminal.text(*show_slots(terminal, tool, **options))
