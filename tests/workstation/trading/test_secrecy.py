"""What a student must not learn is searched for in the raw text of everything that they are sent."""

import json
import re
from itertools import product

import pytest

from tests.workstation.exams.solutions import open_task, tasks
from tests.workstation.steps import INDEX, STOCK, catch_up, enter, order, show_slots, skip_to
from tools.classes import add_students, make_class, sign_in
from tools.clients import Visitor
from tools.exams import set_exam, start
from workstation.trading.layouts import FIXED
from workstation.trading.tool import GROUPS

TOOLS = " ".join(GROUPS.values()).split()
# 731 at 13,877 is the best bid outside the auction, 947 at 14,213 the best such offer, and 613 - 40 the surplus.
PLANTED = re.compile(r"(?<![\w.,-])(13[.,]?877|14[.,]?213|731|947|613|573)(0{6})?(?![\w-]|[.,]\d)")


def leaks(*texts):
    return [found[0] for text in texts for found in PLANTED.finditer(re.sub(r'"number":\d+', "", text))]


@pytest.fixture
def planted(rival):
    terms = [("buy", 731, 13877), ("sell", 947, 14213), ("buy", 613, 13950), ("sell", 40, 13950)]
    return [enter(rival, *each) for each in terms]


@pytest.mark.parametrize(("role", "language"), [("broker", "en"), ("chief_broker", "tr")])
def test_no_look_shows_the_book_during_collection(desk, sit, planted, role, language):
    student = sit("Selin", role=role, language=language)
    enter(student, "buy", 2, 13800)
    seat = desk.user("Rüzgar")
    for by_order, explainer, contract in product((False, True), (False, True), (STOCK, INDEX)):
        student.look(contract=contract, by_order=by_order, explainer=explainer, seat=seat)
        student.wait(lambda contract=contract: student.facts["contract"] == contract)
    catch_up(desk, student)

    assert re.search(r"13[.,]950", student.text("summary"))
    assert leaks(*student.received) == []
    assert not any(student.places.values())
    assert {"731", "947", "13,877", "14,213"} <= set(leaks(desk.panels["depth"]))


def look_at_everything(seat, contract):
    """Each panel alone, as in a window of its own, and then each tool by the Tools button."""
    for name in (*FIXED, *TOOLS):
        show_slots(seat, name, pin=contract, choices={"rows": "61", "shown": "greeks"}, by_order=True, explainer=True)
    for name in TOOLS:
        show_slots(seat, "tape", *FIXED, contract=contract, tool=name)


@pytest.mark.parametrize("role", ["broker", "chief_broker", "market_maker"])
def test_no_panel_shows_the_book_during_collection(desk, sit, planted, role):
    student = sit("Selin", role=role)
    enter(student, "buy", 2, 13800)
    look_at_everything(student, INDEX)
    ladders = [
        terminal.text(*show_slots(terminal, "ladder", choices={"middle": "13880000000"}))
        for terminal in (student, desk)
    ]

    assert ["731" in ladder for ladder in ladders] == [False, True]
    on_every_ladder = {"13,877", "13877", "13877000000"}
    assert set(leaks(*student.received)) <= on_every_ladder
    assert leaks(*(text for text in student.received if "price-ladder" not in text)) == []


def test_no_panel_depends_on_the_orders_that_do_not_move_the_equilibrium(owner, outsider, connect, server):
    """This finds what a search for figures cannot, such as a bar's length."""

    def panels(hidden_bid, hidden_quantity):
        room = owner.make_room(
            source=f"""
            format = 1
            date = 2026-12-21
            start = 09:20:00
            seed = 7
            contracts = [{{ code = "{INDEX}", base_price = 13902 }}]
            """
        )
        desk, rival = connect(owner, room.desk), connect(Visitor(server.url).join(room, "Rüzgar"))
        seat = connect(outsider.join(room, "Selin"))
        desk.do("assign", user=desk.user("Rüzgar"), member="HHH")
        for terms in (("buy", 40, 13950), ("sell", 40, 13950), ("buy", hidden_quantity, hidden_bid)):
            enter(rival, *terms)
        drawn = {name: seat.panels[show_slots(seat, name, contract=INDEX)[0]] for name in TOOLS}
        return {name: html.replace(room.seat, "") for name, html in drawn.items()}

    first, second = panels(13945, 731), panels(13941, 2)

    assert "13,950" in first["ladder"]
    assert [name for name in TOOLS if first[name] != second[name]] == []


def test_no_panel_of_an_exams_room_shows_the_book_or_the_solution(server, owner):
    klass = make_class(owner, "Secrets")
    student = sign_in(server.url, add_students(owner, klass, ["Ayşe Kaya"])["Ayşe Kaya"])
    attempt = start(student, set_exam(owner, klass, {"auction-tasks": 2}))
    collecting = 0
    for number in tasks(server, attempt):
        with open_task(student, attempt, number) as seat:
            seat.wait(lambda seat=seat: seat.facts)
            if seat.facts["depth_access"] != "hidden":
                continue
            collecting += 1
            look_at_everything(seat, seat.facts["contract"])
        drawn = " ".join(html for text in seat.received for html in json.loads(text).get("panels", {}).values())

        assert "price-ladder" in drawn
        assert not re.search(r'class="b[1-5]"|<td class="b0">\d|data-level|solution', drawn)
    assert collecting


def test_no_answer_or_preview_shows_the_book_during_collection(desk, broker, planted, ask):
    answers = [
        ask(broker, "enter", **order(side, 1, "", type=type, inactive=inactive))
        for side, type, inactive in product(("buy", "sell"), ("market", "market_to_limit"), (False, True))
    ]
    answers += [ask(broker, "preview", of={"do": "enter", **order("buy", 1, "")}, step=step) for step in (-1, 0, 1)]
    for id in planted:
        answers += [ask(broker, "preview", of={"do": "amend", "order": id}, step=step) for step in (0, 1)]
    answers += [ask(broker, "amend", order=planted[0], quantity="1"), ask(broker, "cancel", order=planted[1])]
    catch_up(desk, broker)

    assert len(broker.rows["inactive"]) == 4
    assert leaks(*map(str, answers), *broker.received) == []


def test_the_best_prices_stay_hidden_when_nothing_crosses(desk, broker, rival):
    enter(rival, "buy", 731, 13877)
    enter(rival, "sell", 947, 14213)
    stepped = broker.do("preview", of={"do": "enter", **order("buy", 1, "")}, step=1)
    catch_up(desk, broker)

    assert stepped.price == "13902"
    assert leaks(*broker.received) == []


def test_no_page_shows_the_book_during_collection(room, broker, planted):
    paths = ["/", room.seat, room.desk, f"{room.desk}codes/", f"/join/{room.code}/", f"{room.seat}actions/"]
    pages = [broker.visitor.get(path).text for path in paths]

    assert leaks(*pages) == []
    assert not any("Rüzgar" in page for page in pages)


def test_nothing_sent_in_collection_depends_on_its_secret_end(owner, outsider, connect):
    def collection(seed):
        contracts = '[{ code = "F_XU0301226", base_price = 13902 }]'
        source = f"format = 1\ndate = 2026-12-21\nstart = 09:25:00\nseed = {seed}\ncontracts = {contracts}"
        seat = connect(outsider.join(owner.make_room(source=source), "Selin"))
        answers = [seat.do("enter", id=side, **order(side, 5, 13900)) for side in ("buy", "sell")]
        seat.look(explainer=True)
        seat.wait(
            lambda: "working" in seat.panels and len(seat.rows["orders"]) == 2 and "<path" in seat.panels["chart"]
        )
        panels = seat.panels | {"watch": seat.text("watch").split()[:-1]}  # the underlying has a seeded price
        shown = json.dumps([answers, panels, seat.rows, seat.facts | {"run": 0}], sort_keys=True)
        owner.act("skip")
        seat.wait(lambda: seat.facts["phase"] == "uncross")
        return shown, seat.facts["clock"]

    (first, first_end), (second, second_end) = collection(1), collection(2)

    assert first_end != second_end
    assert first == second


def test_revealed_depth_is_marked_and_can_be_hidden_again(desk, broker, planted):
    own = enter(broker, "buy", 2, 13877)
    desk.do("reveal", shown=True)
    broker.wait(lambda: broker.places.get(own) == "2 (731 ahead)")
    assert "Teaching aid" in broker.text("depth")
    assert "947" in broker.text("depth")

    desk.do("reveal", shown=False)
    broker.wait(lambda: broker.facts["depth_access"] == "hidden")
    assert leaks(broker.panels["depth"]) == []
    assert not broker.places[own]


def test_a_queue_place_does_not_come_back_with_an_order_that_is_sent_again(desk, broker):
    own = enter(broker, "buy", 2, 13877)
    desk.do("reveal", shown=True)
    broker.wait(lambda: broker.places.get(own))
    broker.do("inactivate", order=own)
    broker.wait(lambda: own in broker.rows["inactive"])
    desk.do("reveal", shown=False)
    broker.do("activate", orders=[own])
    catch_up(desk, broker)

    assert not broker.places[own]


def test_after_the_match_the_book_is_public_and_its_owners_are_not(desk, rival, chief, planted):
    enter(rival, "buy", 5, 13800, reference="rival-ref")
    enter(chief, "sell", 3, 13950)
    chief.look(by_order=True, explainer=True, seat=desk.user("Rüzgar"))
    skip_to(desk, "continuous")
    enter(chief, "sell", 1, 13950)
    catch_up(desk, chief, rival)
    account = rival.cells("trades", max(rival.rows["trades"]))[3]

    assert "731" in chief.text("depth")
    assert "13,950" in chief.text("working")
    assert len(chief.rows["trades"]) == 2
    sent = " ".join(chief.received)
    assert [word for word in ("Rüzgar", "HHH", "@seat", "rival-ref") if word in sent] == []
    assert not re.search(rf"\b{account}\b", sent)
