"""What a student does in lessons."""

GARAN = "F_GARAN1226"


def open_lesson(visitor, name):
    visitor.place = visitor.submit(f"/lessons/{name}/").url.path
    return visitor


def finish(visitor):
    """The whole lesson on market-to-limit orders."""
    order = {"contract": GARAN, "type": "market_to_limit", "validity": "day"}
    with open_lesson(visitor, "market-to-limit").terminal() as seat:
        seat.do("reply", task=0, text="10")
        seat.do("next", task=0)
        rest = seat.do("enter", side="buy", quantity="25", **order).order
        seat.do("next", task=1)
        seat.do("amend", order=rest, price="8.23")
        seat.do("next", task=2)
        seat.do("enter", side="sell", quantity="5", **order)
        seat.do("next", task=3)
