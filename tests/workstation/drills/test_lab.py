import html
import re

import pytest
from django.contrib.auth.models import User

from tests.in_process import browser_of, post_action
from tests.workstation.conftest import SCENARIO
from tests.workstation.steps import STOCK, order
from tools.clients import words
from workstation.rooms import setup


@pytest.fixture
def guest(site):
    return browser_of()


@pytest.fixture
def room(trainer, student):
    """In order collection, with the student seated."""
    room = setup.open_class_room(trainer, "Morning class", SCENARIO)
    setup.take_seat(room, student)
    return room


def book(page):
    text = html.unescape(re.search(r"<textarea[^>]*>\n(.*)</textarea>", page.text, re.DOTALL)[1])
    return [" ".join(line.split()) for line in text.splitlines()]


def work_out(browser, text, tick="0.01", **more):
    return browser.post("/lab/", {"book": text, "tick": tick, **more})


@pytest.mark.parametrize(
    ("name", "price", "quantity"), [("1", "8.20", 60), ("2", "8.20", 60), ("3a", "8.20", 80), ("3b", "8.25", 50)]
)
def test_the_four_examples_open_as_the_rulebook_says(guest, name, price, quantity):
    assert f"open at {price}, and {quantity} would trade" in guest.get(f"/lab/?example={name}").text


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
def test_a_book_is_read_as_people_type_and_paste_it(guest, text):
    page = work_out(guest, text).text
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
def test_prices_take_their_meaning_from_the_book_the_language_and_the_tick(site, text, tick, language, shown):
    assert shown in work_out(browser_of(language=language), text, tick).text


def test_each_bad_line_is_named_and_the_rest_still_counts(guest):
    lines = ["buy 5 8.20", "hold 5 8.20", "buy 0 8.20", "buy 5 8.2011", "sell 5", "buy 5 </textarea>", "sell 7 8.20"]
    page = work_out(guest, "\n".join(lines))
    assert re.findall(r"Line (\d) is left out", page.text) == list("23456")
    assert "8.2011 is not on the tick of 0.01" in page.text
    assert "open at 8.20, and 5 would trade" in page.text
    assert book(page) == lines


@pytest.mark.parametrize("tick", ["", "0", "-1", "0.00000001", "wide"])
def test_a_bad_tick_is_named_and_the_book_is_kept(guest, tick):
    page = work_out(guest, "buy 5 8.20", tick)
    assert "The tick must be" in page.text
    assert book(page) == ["buy 5 8.20"]


def test_a_nudge_moves_only_the_order_on_its_line(guest):
    text = "buy 5 8.20\nsell 5 8.21"
    assert book(work_out(guest, text, nudge="cheaper", line="2")) == ["buy 5 8.20", "Sell 5 8.20"]
    assert book(work_out(guest, text, nudge="fewer", line="1")) == ["Buy 1 8.20", "sell 5 8.21"]
    assert book(work_out(guest, text, nudge="more", line="x")) == text.splitlines()


@pytest.mark.parametrize("header", ["", "Buy;Price;Sell\n"])
@pytest.mark.parametrize(
    ("nudge", "column", "row"),
    [("more", 0, "15;8.20;30"), ("more", 2, "15;8.20;30"), ("more", 8, "10;8.20;35"), ("dearer", 9, "10;8.21;30")],
)
def test_on_a_two_sided_row_a_nudge_changes_the_quantity_at_the_caret_alone(guest, header, nudge, column, row):
    page = work_out(guest, f"{header}10;8.20;30", nudge=nudge, line=1 + bool(header), column=column)
    assert book(page) == f"{header}{row}".splitlines()


def test_a_student_gets_no_book_until_the_match_and_then_the_auctions_own(trainers_browser, klass, student, room):
    rival = setup.take_seat(room, klass.students.create(name="Rüzgar")).person
    for person, side, quantity in ((student, "buy", 10), (rival, "sell", 37)):
        assert post_action(browser_of(person), f"/rooms/{room.pk}/", "enter", **order(side, quantity, "8.20", STOCK)).ok
    address, orders = f"/lab/?room={room.pk}&contract={STOCK}", ["Buy 10 8.20", "Sell 37 8.20"]
    hidden = browser_of(student).get(address)
    assert book(hidden) == []
    assert "This book is hidden" in hidden.text
    assert book(trainers_browser.get(address)) == orders

    assert post_action(trainers_browser, f"/rooms/{room.pk}/desk/", "skip").ok
    assert book(browser_of(student).get(address)) == orders


def test_a_room_is_offered_and_open_only_to_those_with_a_place_in_it(trainers_browser, room, student, guest):
    address, seated = f"/lab/?room={room.pk}", browser_of(student)
    assert "Morning class" in words(seated.get("/lab/").text)
    for stranger in (guest, browser_of(User.objects.create_user("other"))):
        assert f'<option value="{room.pk}"' not in stranger.get("/lab/").text
        assert stranger.get(address).status_code == 404
    for wrong in (f"{address}&contract=F_NONE", "/lab/?room=x", "/lab/?example=9"):
        assert seated.get(wrong).status_code == 404
    assert post_action(
        trainers_browser, f"/rooms/{room.pk}/desk/", "assign", user=room.seats.get().user, removed=True
    ).ok
    assert seated.get(address).status_code == 404
