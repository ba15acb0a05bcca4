"""The desk's socket, on a real server."""

import re

from tests.workstation.steps import INDEX, STATUS, catch_up, enter, order, show_slots, skip_to
from tools.clients import Visitor

NEWS = """format = 1
date = 2026-12-21
contracts = [{ code = "F_XU0301226", base_price = 13902 }]
steps = [{ at = 09:19:00, do = "announce", text = "Rates <b>fall</b>", tr.text = "Faiz indi" }]
"""


def test_the_trainer_starts_speeds_up_and_pauses_the_clock(desk, broker, ask):
    assert (broker.facts["clock"], broker.facts["running"]) == ("09:20:00", False)
    assert ask(desk, "clock", running=True, speed=10).ok
    broker.wait(lambda: broker.facts["clock"] > "09:20:01")
    assert ask(desk, "clock", running=False).ok
    broker.wait(lambda: not broker.facts["running"])
    stopped = broker.facts["clock"]
    catch_up(desk, broker)

    assert (broker.facts["clock"], broker.facts["speed"]) == (stopped, 10)


def test_a_repeated_skip_or_message_happens_once(desk, ask):
    until = desk.facts["until"]
    for _ in range(2):
        assert ask(desk, "skip", until=until).ok
        assert ask(desk, "announce", id="note", text="Look up").ok
    catch_up(desk)

    assert desk.facts["phase"] == "uncross"
    assert desk.text("messages").count("Look up") == 1


def test_the_desk_shows_the_book_the_live_explainer_and_each_seats_activity(desk, broker, rival):
    mine, theirs = enter(broker, "buy", 5, 13900), enter(rival, "sell", 3, 13900)
    broker.ask("enter", **order("buy", 0, 13900))
    desk.look(by_order=True, explainer=True)
    desk.wait(lambda: "Rüzgar" in desk.text("working") and desk.cells("seats", -1)[3:6] == ["1", "1", "0"])

    assert "Only you see this" in desk.text("depth")
    assert f'data-cancel="{theirs}"' in desk.panels["depth"]
    desk.look(seat=desk.user("Burak"))
    desk.wait(lambda: "Burak" in desk.text("chosen"))
    assert list(desk.rows["orders"]) == [mine]
    broker.close()
    desk.wait(lambda: "away" in desk.cells("seats", -1)[0])


def test_the_trainer_cancels_a_scenarios_order_from_the_depth(owner, connect):
    owner.make_room("example-1")
    owner.act("again", in_collection=True)
    desk = connect(owner)
    desk.look(by_order=True)
    desk.wait(lambda: 'data-cancel="1"' in desk.panels["depth"])
    desk.do("cancel", order=1)
    catch_up(desk)

    assert 'data-cancel="1"' not in desk.panels["depth"]


def test_moving_a_student_to_another_firm_cancels_their_orders(desk, broker):
    id = enter(broker, "buy", 5, 13900)
    desk.do("assign", user=desk.user("Burak"), member="DDD", role="chief_broker")
    catch_up(desk, broker)

    assert "DDD" in broker.text("identity")
    assert "chief broker" in broker.text("identity").lower()
    assert f"Order {id} cancelled" in broker.text("messages")


def test_starting_again_clears_the_market_and_keeps_the_seats(desk, chief, ask):
    enter(chief, "buy", 5, 13900)
    skip_to(desk, "continuous")
    run = desk.facts["run"]
    assert ask(desk, "again", run=run).ok
    chief.wait(lambda: chief.facts["run"] != run)
    second = chief.facts["run"]
    assert ask(desk, "again", run=run).ok
    catch_up(desk, chief)

    assert (chief.facts["run"], chief.facts["clock"], chief.rows["orders"]) == (second, "09:20:00", {})
    assert "chief broker" in chief.text("identity").lower()
    assert chief.ask("enter", run=run, **order("buy", 1, 13900)).rule == "earlier_run"
    assert enter(chief, "buy", 1, 13900, run=second) == 1


def test_starting_again_can_change_the_scenario(desk):
    assert desk.ask("again", scenario="../opening").rule == "unknown_scenario"
    desk.do("again", scenario="example-1")
    desk.wait(lambda: desk.facts["clock"] == "09:19:50")

    assert INDEX not in desk.text("watch")


def test_practising_again_begins_a_new_opening_in_the_same_room(outsider, connect):
    room = outsider.practise()
    seat = connect(outsider)
    run, id = seat.facts["run"], enter(seat, "buy", 1, 13000)
    seat.wait(lambda: id in seat.rows["orders"])

    assert outsider.practise() == room
    seat.wait(lambda: seat.facts["run"] != run)
    assert (seat.facts["phase"], seat.rows["orders"]) == ("collect", {})


def test_deleting_a_room_closes_its_screens(owner, room, broker, outsider, connect):
    enter(broker, "buy", 5, 13900)
    owner.submit(f"{room.seat}delete/")
    broker.wait(lambda: broker.closed)

    assert connect(broker.visitor).closed == 4403
    assert owner.get(room.desk).status_code == 404
    assert outsider.get(f"/join/{room.code}/").status_code == 400


def test_the_desk_of_whole_products_on_another_date_shows_that_days_contract_and_timetable(owner, connect):
    page = owner.post("/trainer/", data={"scenario": "derivatives", "date": "2027-05-03", "timetable": "test"})
    desk = connect(owner, page.url.path)
    assert (desk.facts["day"], desk.facts["contract"]) == ("2027-05-03", "F_XU0300627")
    assert "Matching 10:25+" in desk.text("ribbon")


def test_a_scenarios_news_reaches_each_student_in_their_language_and_not_before_its_time(server, owner, connect):
    room = owner.make_room(source=NEWS)
    desk = connect(owner)
    english, turkish = (
        connect(Visitor(server.url, code).join(room, name)) for code, name in (("en", "Ann"), ("tr", "Can"))
    )
    assert not any("Rates" in message for message in english.received)
    desk.do("skip")
    english.wait(lambda: "Market news Rates <b>fall</b>" in english.text("news"))
    turkish.wait(lambda: "Piyasa haberi Faiz indi" in turkish.text("news"))


def test_a_message_to_a_student_or_a_firm_reaches_nobody_else(desk, broker, chief, rival):
    desk.do("announce", text="Only for Burak", user=desk.user("Burak"))
    desk.do("announce", text="Only for the firm", member="AAA")
    catch_up(desk, broker, chief, rival)
    heard = [re.findall(r"Only for (\w+)", " ".join(seat.received)) for seat in (broker, chief, rival)]

    assert list(map(set, heard)) == [{"Burak", "the"}, {"the"}, set()]
    assert not desk.ask("announce", text="Hello", member="NOBODY").ok


def test_a_students_screen_is_repeated_for_the_trainer_who_cannot_act_on_it(owner, room, desk, broker, connect):
    own = enter(broker, "buy", 5, 13900)
    (ladder,) = show_slots(broker, "ladder", "blotter")
    mirror = connect(owner, f"{room.desk}seat/", seat=desk.user("Burak"))
    mirror.wait(lambda: ladder in mirror.panels and own in mirror.rows["orders"])

    assert mirror.panels[ladder] == broker.panels[ladder]
    assert mirror.facts["depth_access"] == "hidden"
    assert not mirror.ask("cancel", order=own).ok
    assert not mirror.ask("enter", **order("buy", 1, 13900)).ok
    catch_up(desk, broker)
    assert [broker.cells("orders", id)[STATUS] for id in broker.rows["orders"]] == ["Active"]


def test_the_desk_says_who_needs_help(desk, broker, rival):
    enter(rival, "sell", 1, 13900)
    for _ in range(3):
        broker.ask("enter", **order("buy", 0, 13900))
    desk.wait(lambda: "Needs help 1" in desk.text("standing"))

    assert "3 refusals in a row" in " ".join(desk.cells("seats", -1))
