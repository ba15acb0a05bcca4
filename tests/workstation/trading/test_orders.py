import re

from tests.workstation.steps import INDEX, PRICE, REMAINING, STOCK, TRADED, catch_up, enter, order, skip_to


def test_a_refused_amendment_leaves_the_order_listed_and_unchanged(desk, broker, ask):
    id = enter(broker, "buy", 5, 13900)
    before = broker.wait(lambda: broker.rows["orders"].get(id))
    answer = ask(broker, "amend", order=id, price="13900.5", quantity="3")
    catch_up(desk, broker)

    assert answer.rule == "tick"
    assert "Why?" in answer.text
    assert broker.rows["orders"] == {id: before}


def test_an_amendments_preview_warns_of_lost_priority_and_changes_nothing(desk, broker):
    id = enter(broker, "buy", 5, 13900)
    smaller = broker.do("preview", of={"do": "amend", "order": id, "quantity": "4"})
    stepped = broker.do("preview", of={"do": "amend", "order": id, "price": "13900"}, step=2)
    catch_up(desk, broker)

    assert "keeps its time priority" in smaller.text
    assert 'class="warning"' not in smaller.html
    assert stepped.price == "13902"
    assert 'class="warning"' in stepped.html
    assert broker.cells("orders", id)[REMAINING : PRICE + 1] == ["5", "0", "13,900"]


def test_a_list_pasted_before_the_session_is_sent_together_when_it_opens(owner, outsider, connect):
    seat, desk = connect(outsider.join(owner.make_room("empty"), "Selin")), connect(owner)
    lines = ["contract;side;quantity;price", *(f"{INDEX};buy;1;{13800 + n}" for n in range(30)), "satış 2 13.950"]
    pasted = seat.ask("paste", text="\r\n".join([*lines, "buy many 13900"]), contract=INDEX)
    seat.wait(lambda: len(seat.rows["inactive"]) == 31)
    ids = list(seat.rows["inactive"])

    assert (pasted.ok, pasted.left) == (False, "buy many 13900")
    assert seat.ask("activate", orders=ids).rule == "state_bars_entry"
    skip_to(desk, "collect")
    assert "31 of 31" in seat.do("activate", orders=ids).text
    catch_up(desk, seat)
    assert (set(seat.rows["orders"]), seat.rows["inactive"]) == (set(ids), {})


def test_a_seat_has_ten_actions_a_second_across_its_sockets(desk, broker, rival, connect):
    tabs = [broker, connect(broker.visitor)] * 30
    sent = [(tab, tab.send("enter", **order("buy", 1, 13900))) for tab in tabs]
    rules = [tab.answer(id).rule for tab, id in sent]

    assert set(rules) == {None, "too_fast"}
    assert rules.count(None) >= 10
    assert rival.ask("enter", **order("buy", 1, 13900)).ok
    catch_up(desk, broker)
    assert len(broker.rows["orders"]) == rules.count(None)


def test_an_id_that_was_answered_cannot_carry_new_orders(desk, broker):
    broker.do("paste", id="list", text="buy 1 13900", contract=INDEX)
    broker.ask("paste", id="list", text="buy 1 13900\nbuy 2 13901", contract=INDEX)
    catch_up(desk, broker)

    assert len(broker.rows["inactive"]) == 1


def test_an_order_sent_again_after_a_lost_line_is_one_order_with_its_fills(desk, broker, rival, connect):
    skip_to(desk, "continuous")
    enter(rival, "sell", 3, 13900)
    request = order("buy", 5, 13900, id="once")
    broker.send("enter", **request)
    broker.close()

    back = connect(broker.visitor)
    answer = back.do("enter", **request)
    assert broker.visitor.act("enter", **request).order == answer.order
    catch_up(desk, back)
    assert "bought 3" in answer.text
    assert list(back.rows["orders"]) == [answer.order]
    assert back.cells("orders", answer.order)[REMAINING : TRADED + 1] == ["2", "3"]


def test_two_seats_may_use_the_same_request_id(broker, rival):
    assert enter(broker, "buy", 1, 13900, id="1") != enter(rival, "buy", 1, 13900, id="1")


def test_turkish_numbers_are_grouped_for_the_eye_and_nowhere_else(desk, sit):
    seat = sit("Işıl", language="tr")
    for _ in range(10):
        seat.do("paste", text="al 1 13000\n" * 100, contract=INDEX)
    id = enter(seat, "buy", "1.500", "13.902")
    enter(seat, "sell", 1200, "13.902,00")
    seat.look(by_order=True, explainer=True)
    skip_to(desk, "continuous")
    rest = enter(seat, "buy", "1.500", 13800)
    catch_up(desk, seat)
    seat.wait(lambda: "<path" in seat.panels["chart"])

    assert id > 1000
    assert seat.cells("orders", id)[REMAINING : PRICE + 1] == ["300", "1.200", "13.902"]
    assert f'data-order="{rest}"' in seat.rows["orders"][rest]
    assert '"quantity": "1500"' in seat.rows["orders"][rest]
    markup = " ".join([*seat.panels.values(), *seat.rows["orders"].values(), seat.visitor.get(seat.visitor.place).text])
    whole = re.findall(r'\s(?:data-order|data-level|data-key|value|href|action)="([^"]*)"', markup)
    drawn = re.findall(r'\s(?:d|c?[xy][12]?)="([^"]*)"', markup)
    assert whole and [value for value in whole if re.search(r"\d[.,]\d", value)] == []
    assert drawn and [value for value in drawn if "," in value] == []


def test_a_price_is_read_with_either_decimal_mark(broker):
    for price in ("8,25", "8.25"):
        assert "@ 8.25" in broker.do("enter", **order("buy", 1, price, STOCK)).text


def test_a_form_posted_in_place_of_json_is_refused_as_unreadable(room, broker):
    refused = broker.visitor.post(f"{room.seat}actions/", files={"do": ("do", b"cancel_all")})

    assert (refused.status_code, refused.json()["rule"]) == (400, "unreadable_request")
