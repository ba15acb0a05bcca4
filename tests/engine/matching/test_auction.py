from engine.matching.auction import Step, Working
from tests.engine.harness import Harness, units


def auction(buys, sells):
    harness = Harness("09:20:00")
    for side, orders in (("buy", buys), ("sell", sells)):
        for quantity, price in orders:
            harness.place(side, quantity, price)
    harness.go("09:26:00")
    return harness.listing.today.auction


def prices(*texts):
    return tuple(map(units, texts))


def test_the_working_shows_the_table_and_what_each_step_left():
    working = auction([(50, "8.30"), (50, "8.20"), (9, "8.10")], [(50, "8.30"), (50, "8.20")]).working
    assert [(row.price, row.traded, row.surplus, row.surplus_side) for row in working.rows] == [
        (units("8.30"), 50, 50, "sell"),
        (units("8.20"), 50, 50, "buy"),
        (units("8.10"), 0, 109, "buy"),
    ]
    assert working.steps == (
        Step("volume", prices("8.30", "8.20")),
        Step("surplus", prices("8.30", "8.20")),
        Step("pressure", prices("8.30", "8.20"), buy_total=100, sell_total=100),
        Step("mean", prices("8.25")),
    )
    assert (working.equilibrium.traded, working.equilibrium.surplus) == (50, 0)


def test_the_working_stops_at_the_step_that_decided():
    assert auction([(5, "8.20")], [(5, "8.20")]).working.steps == (Step("volume", prices("8.20")),)


def test_each_share_says_how_much_stood_ahead_of_it():
    shares = auction([(10, "8.20"), (10, "8.20"), (4, "8.30"), (1, "8.10")], [(15, "8.20")]).shares
    assert [(share.side, share.quantity, share.ahead, share.filled) for share in shares] == [
        ("buy", 4, 0, 4),
        ("buy", 10, 4, 10),
        ("buy", 10, 14, 1),
        ("buy", 1, 24, 0),
        ("sell", 15, 0, 15),
    ]


def test_an_empty_book_has_an_auction_without_a_price():
    assert auction([], []).working == Working(())
