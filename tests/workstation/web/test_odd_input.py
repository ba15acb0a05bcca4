"""Odd input to pages and posted requests gets an answer that explains, and leaves no traceback."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.in_process import act_as, browser_of, post_action, seat_in
from tests.workstation.steps import INDEX

UNREADABLE = [
    "",
    "{",
    "[]",
    "null",
    "[" * 100_000,
    '{"do": "enter", "x": ' + "[" * 100_000,
    '{"do": "dance"}',
    '{"do": "announce", "text": "\\ud800"}',
    '{"do": "skip", "\\udfff": 1}',
    '{"do": "cancel", "order": -1}',
    '{"do": "cancel", "order": 1e400}',
    '{"do": "cancel", "order": ' + "9" * 5000 + "}",
    '{"do": "clock", "speed": 0}',
    '{"do": "assign", "user": "a", "member": "\\u0000"}',
    '{"do": "assign", "user": "a", "member": " "}',
    b'{"do": "announce", "text": "\xff\xfe"}',
]
ODD = ["", " ", "\0", "-1", "0", "1e9", "NaN", "9" * 16, "9" * 400, "0." + "0" * 13 + "1", "١٢", "²", '"', "0000-00-00"]
SCENARIO = {"format": 1, "date": "2026-12-21", "contracts": [{"code": INDEX, "base_price": 13902}]}

pytestmark = pytest.mark.usefixtures("no_tracebacks")


def test_an_unreadable_request_is_answered_and_the_room_goes_on(trainers_browser, class_room):
    for text in UNREADABLE:
        response = trainers_browser.post(f"/rooms/{class_room.pk}/desk/actions/", text, "application/json")
        assert (response.status_code, response.json()["rule"]) == (400, "unreadable_request"), text[:60]
    assert act_as(class_room, "skip").ok


def test_a_huge_request_is_refused_and_harms_nobody_else(class_room):
    broker = seat_in(class_room, "Burak")
    assert act_as(broker, "paste", text="1\n" * 500_000).rule == "unreadable_request"
    assert "too large" in act_as(broker, "paste", text="x" * 3_000_000).text
    assert act_as(class_room, "skip").ok


@pytest.mark.parametrize("digits", [19, 30, 5000])
def test_a_huge_room_id_is_no_page(trainer, student, digits):
    place = f"/rooms/{'9' * digits}/"
    for browser, path in ((browser_of(student), place), (browser_of(trainer), f"{place}desk/")):
        assert browser.get(path).status_code == 404
        assert post_action(browser, path, "skip").status == 404


def test_odd_addresses_and_forms_get_a_page_that_explains(site, client):
    pages = [
        client.get("/", headers={"Host": "elsewhere.test"}),
        client.get("/join/%00%ED%A0%80/"),
        client.get("/static/%00"),
        client.get("/static/%2e%2e/manage.py"),
        client.get("/trainer/welcome/%ED%A0%80/"),
        client.get("/?" + "a=1&" * 2000 + "/", headers={"Host": "["}),
        client.post("/join/", {str(n): "" for n in range(2000)}),
        client.generic("POST", "/join/", b"--", "multipart/form-data; boundary="),
        client.post("/join/", {"code": "x" * 3_000_000}),
        client.post("/trainer/sign-in/", {"username": "\0", "password": "\0"}),
    ]

    assert [page.status_code for page in pages] == [400, 400, 404, 404, 403, 400, 400, 400, 400, 400]
    assert all("VIOP Workstation" in page.text for page in pages)


@pytest.mark.slow
def test_odd_text_in_a_query_or_a_form_is_never_a_server_error(trainers_browser, class_room, student):
    room, run = f"/rooms/{seat_in(class_room, student).room_id}/", class_room.runs.get().pk
    queries = {
        "/replays/": "room page",
        f"{room}reports/": "day report as",
        "/rules/": "edition",
        "/language/": "to next",
    }
    forms = {
        f"/replays/{run}/fork/": "at step name",
        f"{room}gateways/": "do member role partition name",
        f"/trainer/classes/{student.klass_id}/students/{student.pk}/": "name number",
    }
    for send, pages in ((trainers_browser.get, queries), (trainers_browser.post, forms)):
        for path, names in pages.items():
            assert all(send(path, dict.fromkeys(names.split(), text)).status_code < 500 for text in ODD), path


@pytest.mark.parametrize(
    "content",
    [b"", b"\xff\x00", b"format = ", b"x" * 2_000_001, json.dumps(SCENARIO | {"contracts": []}).encode()],
    ids=["empty", "binary", "unfinished", "huge", "no contracts"],
)
def test_a_faulty_scenario_file_is_named_with_its_fault(trainers_browser, content):
    page = trainers_browser.post("/trainer/", {"file": SimpleUploadedFile("mine.toml", content)})

    assert page.status_code == 400
    assert "mine.toml: " in page.text


@pytest.mark.parametrize(
    "odd",
    [
        {"seed": 2**63},
        {"seed": -(10**30)},
        {"title": "\ud800"},
        {"title": "a\0b"},
        {"users": [{"name": "\ud800", "member": "\udfff", "accounts": ["1"]}]},
        {"date": "9999-12-31"},
    ],
    ids=ascii,
)
def test_an_odd_scenario_is_either_refused_or_playable(trainer, trainers_browser, odd):
    file = SimpleUploadedFile("mine.json", json.dumps(SCENARIO | odd).encode())
    page = trainers_browser.post("/trainer/", {"file": file}, follow=True)

    if page.status_code == 400:
        assert "mine.json: " in page.text
    else:
        assert page.status_code == 200
        assert "\0" not in page.text
        assert act_as(trainer.rooms.get(), "skip").ok
