import json

from tests.workstation.steps import INDEX, REMAINING, STOCK, catch_up, enter, skip_to

UNREAD_FRAMES = 32


def test_a_seat_that_stops_reading_is_sent_a_bounded_amount_and_then_the_current_book(desk, broker, rival):
    skip_to(desk, "continuous")
    for _ in range(5):
        rival.do("paste", text="".join(f"buy 1 {13800 + n % 20}\n" for n in range(100)), contract=INDEX)
    rival.wait(lambda: len(rival.rows["inactive"]) == 500)
    ids = list(rival.rows["inactive"])
    catch_up(desk, broker)
    broker.confirms, before = False, len(broker.received)

    for first in range(0, 500, 13):
        rival.do("activate", orders=ids[first : first + 13])
        rival.wait(lambda first=first: ids[first] in rival.rows["orders"])
    enter(rival, "buy", 777, 13850)
    rival.wait(lambda: "777" in rival.text("depth"))
    broker.ask("preview", of={"do": "amend", "order": 0})  # its answer comes after all that was waiting

    assert len(broker.received) - before <= UNREAD_FRAMES + 1
    assert "777" not in broker.text("depth")
    broker.confirm()
    broker.wait(lambda: "777" in broker.text("depth"))
    assert broker.panels["depth"] == rival.panels["depth"]


def test_switching_back_to_a_contract_shows_it_as_it_is_now(desk, broker, rival, connect):
    skip_to(desk, "continuous")
    id = enter(broker, "buy", 55, 13900)
    broker.wait(lambda: "55" in broker.text("depth"))
    broker.look(contract=STOCK)
    broker.wait(lambda: broker.facts["contract"] == STOCK)
    enter(rival, "sell", 22, 13900)
    broker.look(contract=INDEX)
    broker.wait(lambda: broker.facts["contract"] == INDEX and "22" in broker.text("tape"))

    assert "33" in broker.text("depth")
    assert broker.cells("orders", id)[REMAINING] == "33"
    late = connect(broker.visitor, contract=INDEX)
    assert late.rows["orders"] == broker.rows["orders"]
    assert [late.panels[name] for name in ("depth", "tape")] == [broker.panels[name] for name in ("depth", "tape")]


def test_a_very_long_table_arrives_whole(broker, connect):
    for _ in range(8):
        broker.do("paste", text="buy 1 13000\n" * 100, contract=INDEX)
    broker.wait(lambda: len(broker.rows["inactive"]) == 800)
    late = connect(broker.visitor)
    late.wait(lambda: len(late.rows["inactive"]) == 800)

    assert late.rows["inactive"] == broker.rows["inactive"]


def test_an_idle_socket_hears_a_heartbeat_and_stays_live(broker):
    broker.wait(lambda: json.loads(broker.received[-1]).keys() == {"number"})
    id = enter(broker, "buy", 1, 13900)

    assert broker.wait(lambda: broker.cells("orders", id))[REMAINING] == "1"


def test_every_state_of_a_day_can_be_drawn(desk, broker):
    enter(broker, "buy", 5, 13900, validity="gtc")
    enter(broker, "sell", 2, 13900)
    for terminal in (desk, broker):
        terminal.look(by_order=True, explainer=True)
    skip_to(desk, "collect")
    catch_up(desk, broker)

    assert "settled at 13,900" in broker.text("messages")
    assert broker.facts["depth_access"] == "hidden"
    assert broker.text("tape") == ""
