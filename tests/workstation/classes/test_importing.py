import html
import re

import pytest

from tools.classes import make_class, personal_codes
from tools.clients import words

LIST = "Liste\nSıra;Öğrenci No;Adı;Soyadı\n1;71;Ayşe;Işık\n2;72;Çağrı;Öz\n"


@pytest.fixture
def klass(owner):
    return make_class(owner, "Autumn")


@pytest.fixture
def place(klass):
    return f"/trainer/classes/{klass}/"


def preview(owner, place, text):
    return owner.post(f"{place}students/", files={"file": ("liste.csv", text.encode("cp1254"))})


def confirmation(page):
    fields = re.findall(r'name="(sheets|sheet|confirm)" value="([^"]*)"', page.text)
    return {name: html.unescape(value) for name, value in fields}


def test_a_file_is_previewed_first_and_confirming_twice_imports_once(owner, klass, place):
    page = preview(owner, place, LIST)
    assert "3 Ayşe Işık 71 New student" in words(page.text)
    assert personal_codes(owner, klass) == {}

    first, second = (owner.submit(f"{place}students/", **confirmation(page)).text for _ in range(2))
    assert "2 students were added" in first
    assert "in the class already" in second
    assert second.count("On the roster") == 2


def test_one_bad_row_keeps_the_whole_list_out(owner, klass, place):
    page = preview(owner, place, f"{LIST}3;72;Can;Er\n")
    forced = confirmation(page) | {"confirm": confirmation(preview(owner, place, LIST))["confirm"]}

    assert "Row 5: Row 4 has the same number." in words(page.text)
    assert owner.submit(f"{place}students/", **forced).status_code == 400
    assert personal_codes(owner, klass) == {}


def test_columns_that_the_trainer_changes_are_previewed_again(owner, klass, place):
    changed = {"role": ["", "", "surname", "name"], "first": "4"}
    page = owner.post(f"{place}students/", data=confirmation(preview(owner, place, LIST)) | changed)
    assert personal_codes(owner, klass) == {}

    owner.post(f"{place}students/", data=confirmation(page) | changed)
    assert list(personal_codes(owner, klass)) == ["Öz Çağrı"]


def test_typed_names_with_a_fault_come_back_as_typed(owner, place):
    page = owner.submit(f"{place}students/", names="Ece <b>\n\nece <B>")

    assert page.status_code == 400
    assert "Ece &lt;b&gt;\n\nece &lt;B&gt;</textarea>" in page.text
