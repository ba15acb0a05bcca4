from pathlib import Path

import pytest
from django.contrib.messages import get_messages
from django.core.files.uploadedfile import SimpleUploadedFile

from tools.clients import words
from workstation.classes import importing

LIST = "Liste\nSıra;Öğrenci No;Adı;Soyadı\n1;71;Ayşe;Işık\n2;72;Çağrı;Öz\n"
LISTS = Path(__file__).with_name("lists")


@pytest.fixture
def post(trainers_browser, klass, monkeypatch):
    """Posts to the import. A preview's response has `form`, the fields that a browser would send back from it."""
    shown, page = {}, importing.page

    def watched(request, template, **context):
        shown.update(context)
        return page(request, template, **context)

    def send(headers=None, **fields):
        shown.clear()
        response = trainers_browser.post(f"/trainer/classes/{klass.pk}/students/", fields, headers=headers)
        if shown:
            response.form = {
                "sheets": shown["packed"],
                "sheet": shown["place"],
                "confirm": shown["shown"],
                "role": shown["layout"].roles,
                "first": shown["layout"].first,
                "ticked": list(shown["by_row"]),
                "suggested": " ".join(map(str, shown["suggested"])),
            }
        return response

    monkeypatch.setattr(importing, "page", watched)
    return send


def upload(content):
    return SimpleUploadedFile("liste", content.encode("cp1254") if isinstance(content, str) else content)


def roster(klass):
    return list(klass.students.filter(on_roster=True).order_by("pk").values_list("name", "number"))


def last_notice(response):
    return str(list(get_messages(response.wsgi_request))[-1])


def test_a_file_is_previewed_first_and_confirming_twice_imports_once(post, klass):
    page = post(file=upload(LIST))
    assert "3 Ayşe Işık 71 New student" in words(page.text)
    assert not klass.students.exists()

    assert "2 students were added" in last_notice(post(**page.form))
    assert "in the class already" in last_notice(post(**page.form))
    assert roster(klass) == [("Ayşe Işık", "71"), ("Çağrı Öz", "72")]


def test_a_confirmation_needs_no_ticks(post, klass):
    form = post(file=upload(LIST)).form
    post(sheets=form["sheets"], sheet=form["sheet"], confirm=form["confirm"])
    assert len(roster(klass)) == 2


def test_one_bad_row_keeps_the_whole_list_out_until_it_is_unticked(post, klass):
    page = post(file=upload(f"{LIST}3;72;Can;Er\n"))

    assert "Row 5: Row 4 has the same number." in words(page.text)
    assert post(**page.form).status_code == 400
    assert not klass.students.exists()

    post(**page.form | {"ticked": [3, 5]})
    assert roster(klass) == [("Ayşe Işık", "71"), ("Can Er", "72")]


def test_a_row_that_was_left_out_can_be_ticked(post, klass):
    form = post(file=upload(f"{LIST};;Dr. Can;Er\n")).form
    assert form["ticked"] == [3, 4]

    post(**form | {"ticked": [3, 4, 5]})
    assert roster(klass)[2] == ("Dr. Can Er", "")


def test_columns_that_the_trainer_changes_are_previewed_again(post, klass):
    page = post(**post(file=upload(LIST)).form | {"role": ["", "", "surname", "name"], "first": 4})
    assert not klass.students.exists()

    post(**page.form)
    assert roster(klass) == [("Öz Çağrı", "")]


def test_a_changed_tick_outlives_a_change_of_columns(post):
    changed = {"role": ["", "", "surname", "name"], "ticked": [4]}
    assert post(**post(file=upload(LIST)).form | changed).form["ticked"] == [4]


def test_the_longest_list_can_be_previewed_again(post):
    form = post(file=upload("".join(f"Ece Ak;{9000 + n}\n" for n in range(2000)))).form
    page = post(headers={"HX-Request": "true"}, **form)
    assert page.status_code == 200
    assert "A class holds at most 1,000 students" in page.text


def test_numbers_that_lost_their_zeros_name_the_same_students(post, klass):
    for name in ("zeros-1.csv", "zeros-2.csv"):
        post(**post(file=upload((LISTS / name).read_bytes())).form)
    assert roster(klass) == [("Defne Korkut", "0240101"), ("Baran Işıklı", "0240103"), ("Ilgaz Türel", "240104")]


def test_typed_names_are_added_at_once(post, klass):
    assert post(names="Ece Ak\nDr. Can Er").status_code == 302
    assert roster(klass) == [("Ece Ak", ""), ("Dr. Can Er", "")]


@pytest.mark.parametrize("names", ["Ece <b>\n\nece <B>", '"Ece <b>'])
def test_typed_names_with_a_fault_come_back_as_typed(post, names):
    page = post(names=names)

    assert page.status_code == 400
    assert names.replace("<", "&lt;").replace(">", "&gt;").replace('"', "&#34;") + "</textarea>" in page.text


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"names": " "}, "Choose a file, or type"),
        ({"sheets": "old"}, "out of date"),
        ({"file": upload(b"")}, "is empty"),
    ],
)
def test_a_missing_list_is_refused_with_its_cause(post, fields, cause):
    page = post(**fields)
    assert (page.status_code, cause in page.text) == (400, True)
