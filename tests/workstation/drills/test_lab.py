import html
import re

import pytest

from tests.workstation.steps import STOCK, enter, skip_to
from tools.clients import Visitor, words


def book(page):
    text = html.unescape(re.search(r"<textarea[^>]*>\n(.*)</textarea>", page.text, re.DOTALL)[1])
    return [" ".join(line.split()) for line in text.splitlines()]


def work_out(visitor, text, tick="0.01", **more):
    return visitor.submit("/lab/", book=text, tick=tick, **more)


@pytest.mark.parametrize(
    ("name", "price", "quantity"), [("1", "8.20", 60), ("2", "8.20", 60), ("3a", "8.20", 80), ("3b", "8.25", 50)]
)
def test_the_four_examples_open_as_the_rulebook_says(outsider, name, price, quantity):
    assert f"open at {price}, and {quantity} would trade" in outsider.get(f"/lab/?example={name}").text


@pytest.mark.parametrize(
    "text",
    [
        "buy 1,500 8.30\n\nsell 1500 8.20",
        "Alış 1.500 8,30\r\nSATIŞ 1500 8,2\r\n",
        "Yön\tFiyat\tMiktar\nA\t8,30\t1500\nS\t8,20\t1500",
        "side,quantity,price\nbuy,1500,8.30\nsell,1500,8.20",
        "Buy\tPrice\tSell\n1500\t8.30\t\n\t8.20\t1500",
        "1500;8,30;0\n;8,20;1500",
    ],
)
def test_a_book_is_read_as_people_type_and_paste_it(outsider, text):
    page = work_out(outsider, text).text
    assert "open at 8.25, and 1,500 would trade" in page
    assert "left out" not in page


@pytest.mark.parametrize(
    ("text", "tick", "language", "shown"),
    [
        ("buy 1 13.902\nsell 1 13902", "1", "en", "open at 13,902,"),
        ("buy 1 49,912\nsell 1 49.9120", "0.001", "en", "open at 49.912,"),
        ("al 1 49,912\nsat 1 49,912", "0,001", "tr", "fiyatı 49,912 olur"),
        ("al 1 13.902\nsat 1 13.902", "1", "tr", "fiyatı 13.902 olur"),
        ("buy 1 100.10\nsell 1 99.98", "f_thyao1226", "en", "open at 100.05,"),
        ("buy 1 8.10\nsell 1 8.20", "0.01", "en", "No price"),
    ],
)
def test_prices_take_their_meaning_from_the_book_the_language_and_the_tick(server, text, tick, language, shown):
    assert shown in work_out(Visitor(server.url, language), text, tick).text


def test_each_bad_line_is_named_and_the_rest_still_counts(outsider):
    lines = ["buy 5 8.20", "hold 5 8.20", "buy 0 8.20", "buy 5 8.2011", "sell 5", "buy 5 </textarea>", "sell 7 8.20"]
    page = work_out(outsider, "\n".join(lines))
    assert re.findall(r"Line (\d) is left out", page.text) == list("23456")
    assert "8.2011 is not on the tick of 0.01" in page.text
    assert "open at 8.20, and 5 would trade" in page.text
    assert book(page) == lines


@pytest.mark.parametrize("tick", ["", "0", "-1", "0.00000001", "wide"])
def test_a_bad_tick_is_named_and_the_book_is_kept(outsider, tick):
    page = work_out(outsider, "buy 5 8.20", tick)
    assert "The tick must be" in page.text
    assert book(page) == ["buy 5 8.20"]


def test_a_nudge_moves_only_the_order_on_its_line(outsider):
    text = "buy 5 8.20\nsell 5 8.21"
    assert book(work_out(outsider, text, nudge="cheaper", line="2")) == ["buy 5 8.20", "Sell 5 8.20"]
    assert book(work_out(outsider, text, nudge="fewer", line="1")) == ["Buy 1 8.20", "sell 5 8.21"]
    assert book(work_out(outsider, text, nudge="more", line="x")) == text.splitlines()


def test_a_student_gets_no_book_until_the_match_and_then_the_auctions_own(owner, room, desk, broker, rival):
    enter(broker, "buy", 10, "8.20", STOCK)
    enter(rival, "sell", 37, "8.20", STOCK)
    address, orders = f"/lab/?room={room.id}&contract={STOCK}", ["Buy 10 8.20", "Sell 37 8.20"]
    hidden = broker.visitor.get(address)
    assert book(hidden) == []
    assert "This book is hidden" in hidden.text
    assert book(owner.get(address)) == orders

    skip_to(desk, "uncross")
    assert book(broker.visitor.get(address)) == orders


def test_a_room_is_offered_and_open_only_to_those_with_a_place_in_it(room, desk, broker, outsider, other_trainer):
    address = f"/lab/?room={room.id}"
    assert "Morning class" in words(broker.visitor.get("/lab/").text)
    for stranger in (outsider, other_trainer):
        assert f'<option value="{room.id}"' not in stranger.get("/lab/").text
        assert stranger.get(address).status_code == 404
    assert broker.visitor.get(f"{address}&contract=F_NONE").status_code == 404
    desk.do("assign", user=desk.user("Burak"), removed=True)
    assert broker.visitor.get(address).status_code == 404
