import re
import unicodedata
from concurrent.futures import ThreadPoolExecutor

import pytest

from tools.clients import Visitor, words


def test_a_join_code_is_read_in_any_case_and_with_turkish_letters(room, outsider):
    accented = room.code.lower().translate(str.maketrans("sguc-", "şğüç "))
    for typed in (room.code, room.code.lower(), f" {accented} "):
        assert "Morning class" in outsider.submit("/join/", code=typed).text


def test_an_unknown_code_is_quoted_back(outsider):
    page = outsider.submit("/join/", code="İıi-000")

    assert page.status_code == 400
    assert "“İıi-000”" in page.text


def test_names_that_differ_only_in_case_or_accents_are_one_name(server, room, outsider):
    Visitor(server.url).join(room, "İpek Işık")
    for name in ("ipek ışık", "IPEK  ISIK", "İPEK IŞIK", unicodedata.normalize("NFD", "İpek Işık")):
        assert "in this room already" in outsider.submit(f"/join/{room.code}/", name=name).text, name


def test_one_name_given_by_many_at_once_gets_one_seat(server, room):
    visitors = [Visitor(server.url) for _ in range(8)]
    for visitor in visitors:
        visitor.get("/")
    with ThreadPoolExecutor(8) as pool:
        pages = pool.map(lambda visitor: visitor.submit(f"/join/{room.code}/", name="Selin"), visitors)

    assert sorted(page.status_code for page in pages) == [200] + [400] * 7


@pytest.mark.parametrize("name", ["", "   ", "x" * 81, "a\0b"])
def test_an_unusable_name_is_refused(room, outsider, name):
    page = outsider.submit(f"/join/{room.code}/", name=name)

    assert page.status_code == 400
    assert "Give your name" in page.text


def test_a_personal_code_brings_a_student_back_on_another_browser(owner, room, broker, outsider):
    code = re.findall(r"Burak (\S+)", words(owner.get(f"{room.desk}codes/").text))[0]
    outsider.submit("/join/", code=code.lower())

    assert outsider.get(room.seat).status_code == 200


def test_the_choice_of_language_is_kept_and_leads_only_to_our_own_pages(outsider):
    for elsewhere in ("//elsewhere.test/", "/\\elsewhere.test", "http://elsewhere.test/"):
        response = outsider.get("/language/", params={"to": "tr", "next": elsewhere}, follow_redirects=False)
        assert response.headers["Location"] == "/"
    assert '<html lang="tr">' in outsider.get("/").text
