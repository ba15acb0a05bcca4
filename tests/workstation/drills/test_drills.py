import re

import pytest

from tools.clients import Visitor, words

DRILL = "/drills/auction/3/"


def key_of(server, address):
    """Someone else gives up, and is shown the price and the quantity."""
    shown = Visitor(server.url).submit(address, give_up="").text
    return dict(zip(("price", "quantity"), re.findall(r"no answer ✗</td>\s*<td>(.*?)</td>", shown), strict=True))


def test_looking_at_a_drill_makes_no_guest_and_shows_no_solution(outsider):
    page = outsider.get("/drills/auction/")
    assert re.fullmatch(r"/drills/auction/\d+/", page.url.path)
    assert "Most volume" not in page.text
    assert "sessionid" not in outsider.http.cookies


def test_a_guest_is_marked_in_turkish_with_the_worked_solution(server):
    key = key_of(server, DRILL)
    page = words(Visitor(server.url, "tr").submit(DRILL, **key | {"price": key["price"].replace(".", ",")}).text)
    assert "✓ Doğru." in page
    assert "1 soruda 1 doğru" in page
    assert "Piyasa baskısı" in page


def test_only_the_first_answer_to_a_drill_counts(server, outsider):
    outsider.submit(DRILL, price="1", quantity="1")
    for page in (outsider.submit(DRILL, **key_of(server, DRILL)), outsider.get(DRILL)):
        assert "Not this time" in page.text
        assert "0 of 1 right" in page.text


def test_an_unreadable_or_missing_answer_is_pointed_out_and_not_marked(outsider):
    page = outsider.submit(DRILL, price="8.2<o", quantity="").text
    assert "Equilibrium price: “8.2&lt;o” is not a number" in page
    assert "Not answered yet: Quantity that trades" in page
    assert 'value="8.2&lt;o"' in page
    assert "Not answered yet" in outsider.submit("/drills/rights/1/", case1="0", case2="0", case3="0", case4="9").text
    assert outsider.get("/drills/").text.count("Not tried yet") == 16


def test_a_mix_leans_towards_what_went_wrong_and_says_so(outsider):
    for number in range(16):
        outsider.submit(f"/drills/rights/{number}/", give_up="")
    offered = [outsider.get("/drills/mix/", follow_redirects=False).headers["Location"] for _ in range(80)]
    assert 28 < sum("/rights/" in address for address in offered) < 80  # about 15 without leaning, and 55 with it
    assert re.search("Coming up more often: [^.]*The right to cancel", words(outsider.get("/drills/").text))
    assert 'href="/drills/mix/"' in outsider.submit(offered[0], give_up="").text


def test_three_right_answers_on_a_rule_end_the_leaning(server, outsider):
    same_rule = (n for n in range(99) if "Topic: Mean" in Visitor(server.url).submit(at(n), give_up="").text)
    outsider.submit(at(next(same_rule)), give_up="")
    for _ in range(3):
        assert "Coming up more often" in outsider.get("/drills/").text
        address = at(next(same_rule))
        outsider.submit(address, **key_of(server, address))
    assert "Coming up more often" not in outsider.get("/drills/").text


def at(number):
    return f"/drills/auction/{number}/"


@pytest.mark.parametrize("address", ["/drills/poker/", "/drills/mix/1/", "/drills/auction/" + "9" * 30 + "/"])
def test_an_unknown_drill_is_no_page(outsider, address):
    assert outsider.get(address).status_code == 404
