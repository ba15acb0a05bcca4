import re

import pytest
from django.conf import settings

from tests.in_process import browser_of
from tools.clients import words
from workstation.accounts.models import Person
from workstation.drills.choosing import variant_of
from workstation.drills.generating import make_question
from workstation.drills.models import Answer
from workstation.i18n.terms import AUCTION_STEPS

DRILL = "/drills/auction/3/"
GIVE_UP = {"give_up": ""}


@pytest.fixture
def guest(site):
    return browser_of()


def key_of(number):
    return {blank.name: blank.right for blank in make_question("auction", number, variant_of("auction", number)).blanks}


def test_looking_at_a_drill_makes_no_guest_and_shows_no_solution(guest):
    address = guest.get("/drills/auction/").url
    assert re.fullmatch(r"/drills/auction/\d+/", address)
    assert "Most volume" not in guest.get(address).text
    assert settings.SESSION_COOKIE_NAME not in guest.cookies
    assert not Person.objects.exists()


def test_a_guest_is_marked_in_turkish_with_the_worked_solution(site):
    given = {name: text.replace(".", ",") for name, text in key_of(3).items()}
    page = words(browser_of(language="tr").post(DRILL, given, follow=True).text)
    assert list(Answer.objects.values_list("given", "right")) == [(given, True)]
    assert all(text in page for text in ("✓ Doğru.", "1 soruda 1 doğru", "Piyasa baskısı"))


def test_giving_up_keeps_no_answer_and_shows_the_key_and_the_topic(guest):
    page = words(guest.post(DRILL, key_of(3) | GIVE_UP, follow=True).text)
    assert list(Answer.objects.values_list("given", "right")) == [({}, False)]
    assert re.findall(r"no answer ✗ (\S+)", page) == list(key_of(3).values())
    assert f"Topic: {AUCTION_STEPS[variant_of('auction', 3)]}." in page


def test_only_the_first_answer_to_a_drill_counts(guest):
    guest.post(DRILL, {"price": "1", "quantity": "1"})
    for page in (guest.post(DRILL, key_of(3), follow=True), guest.post(DRILL, follow=True), guest.get(DRILL)):
        assert "Not this time" in page.text
        assert "0 of 1 right" in page.text
    assert Answer.objects.get().given == {"price": "1", "quantity": "1"}


def test_an_unreadable_or_missing_answer_is_pointed_out_and_not_marked(guest):
    page = guest.post(DRILL, {"price": "8.2<o", "quantity": ""}).text
    assert "Equilibrium price: “8.2&lt;o” is not a number" in page
    assert "Not answered yet: Quantity that trades" in page
    assert 'value="8.2&lt;o"' in page
    assert "Not answered yet" in guest.post("/drills/rights/1/", {"case1": 0, "case2": 0, "case3": 0, "case4": 9}).text
    assert not Answer.objects.exists()
    assert guest.get("/drills/").text.count("Not tried yet") == 16


def test_a_mix_leans_towards_what_went_wrong_and_says_so(guest):
    for number in range(16):
        guest.post(f"/drills/rights/{number}/", GIVE_UP)
    offered = [guest.get("/drills/mix/").url for _ in range(80)]
    assert 28 < sum("/rights/" in address for address in offered) < 80  # about 15 without leaning, and 55 with it
    assert re.search("Coming up more often: [^.]*The right to cancel", words(guest.get("/drills/").text))
    assert 'href="/drills/mix/"' in guest.post(offered[0], GIVE_UP, follow=True).text


def test_three_right_answers_on_a_rule_end_the_leaning(guest):
    missed, *later = [number for number in range(99) if variant_of("auction", number) == "mean"][:4]
    guest.post(f"/drills/auction/{missed}/", GIVE_UP)
    for number in later:
        assert "Coming up more often" in guest.get("/drills/").text
        guest.post(f"/drills/auction/{number}/", key_of(number))
    assert "Coming up more often" not in guest.get("/drills/").text


@pytest.mark.parametrize("address", ["/drills/poker/", "/drills/mix/1/", "/drills/auction/" + "9" * 30 + "/"])
def test_an_unknown_drill_is_no_page(guest, address):
    assert guest.get(address).status_code == 404


def test_an_answer_may_name_its_unit(guest):
    key = key_of(3)
    guest.post(DRILL, {"price": key["price"].replace(".", ",") + " TL", "quantity": key["quantity"] + " contracts"})
    assert Answer.objects.get().right
