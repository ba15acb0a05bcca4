import re

import pytest

from tests.workstation.steps import enter, skip_to
from tools import exams
from tools.classes import add_students, class_code, make_class, personal_codes, sign_in
from tools.clients import Visitor, words


@pytest.fixture
def klass(owner):
    return make_class(owner, "Autumn")


@pytest.fixture
def place(klass):
    return f"/trainer/classes/{klass}/"


@pytest.fixture
def ece(server, owner, klass):
    return sign_in(server.url, add_students(owner, klass, ["Ece Ak"])["Ece Ak"])


@pytest.fixture
def her_page(owner, place, ece):
    return re.findall(r'href="([^"]+)">Ece Ak<', owner.get(place).text)[0]


def test_another_trainer_finds_nothing_of_a_class(other_trainer, klass, place, her_page):
    pages = [place, f"{place}cards/", her_page, f"{her_page}card/", f"{her_page}export/"]
    actions = [f"{place}{tail}/" for tail in ("students", "joining", "delete")]
    actions += [f"{her_page}{tail}/" for tail in ("confirm", "reissue", "erase")]

    assert {other_trainer.get(page).status_code for page in pages} == {404}
    assert {other_trainer.submit(action).status_code for action in [place, her_page, *actions]} == {404}
    assert place not in other_trainer.get("/trainer/classes/").text
    assert other_trainer.submit("/trainer/", scenario="empty", **{"class": str(klass)}).status_code == 400


def test_cards_have_a_qr_code_only_where_it_could_work(owner, place, ece):
    page = owner.get(f"{place}cards/").text

    assert 'class="qr"' not in page
    assert "--host 0.0.0.0" in page


def test_a_cards_link_signs_in_only_on_a_press(owner, klass, ece, outsider):
    link = f"/join/{personal_codes(owner, klass)['Ece Ak']}/"
    outsider.get(link)

    assert "Welcome" not in outsider.get("/").text
    assert "Welcome, Ece Ak" in outsider.submit(link).text


def test_a_reissued_card_shuts_out_the_old_code_and_its_screens(owner, klass, ece, her_page, room, connect, outsider):
    old, screen = personal_codes(owner, klass)["Ece Ak"], connect(ece.join(room, "Ece Ak"))
    owner.submit(f"{her_page}reissue/")

    screen.wait(lambda: screen.closed)
    assert ece.get(room.seat).status_code == 403
    assert outsider.submit("/join/", code=old).status_code == 400
    assert sign_in(owner.url, personal_codes(owner, klass)["Ece Ak"]).get(room.seat).status_code == 200


def test_a_student_and_a_class_are_renamed(owner, klass, place, ece, her_page):
    add_students(owner, klass, ["Can Er"])
    assert "Another student has that name" in owner.submit(her_page, name="CAN ER").text

    owner.submit(her_page, name="Ece Akın", number="5")
    owner.submit(place, name="Winter")
    assert "Welcome, Ece Akın Your class: Winter" in words(ece.get("/").text)


def test_an_export_has_the_students_own_orders_and_nobody_elses(owner, ece, her_page, room, desk, rival, connect):
    enter(connect(ece.join(room, "Ece Ak")), "buy", 3, 13910, reference="mine")
    enter(rival, "sell", 5, 13910, reference="theirs")
    skip_to(desk, "continuous")
    download = owner.get(f"{her_page}export/")
    order, trade = download.json()["student"]["seats"][0]["runs"][0]["journal"]

    assert download.headers["Content-Disposition"] == 'attachment; filename="ece-ak.json"'
    assert (order["reference"], trade["order"]) == ("mine", order["order"])
    assert (trade["quantity"], trade["price"]) == (3, "13910")
    assert "theirs" not in download.text


def test_an_export_gives_nothing_of_an_exam_away(server, owner, klass, ece, her_page):
    def exported():
        return owner.get(f"{her_page}export/").json()["student"]["attempts"][0]

    attempt = exams.start(ece, exams.set_exam(owner, klass, {"auction-questions": 1}))
    exams.answer(ece, attempt, server)
    during = exported()
    exams.hand_in(ece, attempt)
    after = exported()

    assert "score" not in during
    assert set(during["items"][0]) == {"id", "attempt", "number", "answers", "answered", "overrides"}
    assert after["score"] == "100.0"
    assert "paper" not in after["items"][0]


def test_erasing_closes_screens_cancels_orders_and_leaves_the_room_going(
    owner, ece, her_page, room, desk, sit, connect
):
    screen = connect(ece.join(room, "Ece Ak"))
    order, neighbour = enter(screen, "buy", 3, 13910), sit("Can")
    practice = ece.practise()
    private = connect(ece)
    owner.submit(f"{her_page}erase/")

    for terminal in (screen, private):
        terminal.wait(lambda terminal=terminal: terminal.closed)
    desk.wait(lambda: "Ece" not in desk.text("seats") and "cancelled" in " ".join(desk.cells("orders", order)).lower())
    assert ece.get(practice.seat).status_code == 403
    assert owner.get(her_page).status_code == 404
    assert [seat.text("accounts") for seat in (neighbour, sit("Su"))] == ["1003 1004 GLOBAL", "1005 1006 GLOBAL"]


def test_deleting_a_class_erases_its_students_and_keeps_its_rooms(owner, klass, place, ece):
    desk = owner.submit("/trainer/", scenario="empty", **{"class": str(klass)}).url.path
    assert "all its students (1)" in owner.get(f"{place}delete/").text
    owner.submit(f"{place}delete/")

    assert owner.get(place).status_code == 404
    assert "Ece" not in ece.get("/").text
    assert owner.get(desk).status_code == 200


def test_an_invitation_makes_one_trainer_unless_it_is_withdrawn(server, owner, other_trainer, outsider):
    used, withdrawn = (owner.submit("/trainer/trainers/").text for _ in range(2))
    links = [re.findall(r'id="invitation">([^<]+)', page)[0] for page in (used, withdrawn)]
    action = re.findall(r'action="([^"]+/withdraw/)"', withdrawn)[-1]
    assert other_trainer.submit(action).status_code == 404
    owner.submit(action)
    Visitor(server.url).make_trainer(links[0], "colleague")

    assert [outsider.get(link).status_code for link in links] == [403, 403]
    assert "colleague" in owner.get("/trainer/trainers/").text


def test_the_desk_shows_no_code_that_opens_another_trainers_things(server, owner, other_trainer, ece, room):
    theirs = other_trainer.make_room("empty")
    ece.join(theirs, "Ece Ak")
    Visitor(server.url).join(room, "Both").join(theirs, "Both")
    Visitor(server.url).join(theirs, "Only")
    text = words(other_trainer.get(f"{theirs.desk}codes/").text)

    assert re.search(r"Both Not shown.* Ece Ak Not shown.* Only \w{4}-\w{4}-\w{4}", text)


def test_a_class_enters_its_room_from_the_start_page_with_one_press(owner, klass, ece, outsider):
    owner.submit("/trainer/", scenario="empty", name="Tuesday", **{"class": str(klass)})
    link = re.findall(r'action="(/join/\w+/)"', ece.get("/").text)[0]

    assert "in this class already" in outsider.submit(link, name="ece ak").text
    assert re.fullmatch(r"/rooms/\d+/", ece.submit(link).url.path)


def test_someone_joins_by_the_class_code_and_is_put_on_the_roster(owner, klass, place, ece, outsider):
    link = outsider.submit("/join/", code=class_code(owner, klass).lower()).url.path
    assert "in this class already" in outsider.submit(link, name="ECE AK").text
    assert "Your class: Autumn" in outsider.submit(link, name="Can Er").text

    (action,) = re.findall(r'action="([^"]+/confirm/)"', owner.get(place).text)
    assert "Joined by code" not in owner.submit(action).text


def test_a_class_code_says_why_it_lets_someone_not_in(owner, ece, outsider):
    other = make_class(owner, "Spring")
    link = f"/join/{class_code(owner, other)}/"
    assert "of the class Autumn" in ece.submit(link, name="Ece Ak").text

    owner.submit(f"/trainer/classes/{other}/joining/")
    assert "takes no new students" in outsider.submit(link, name="Can Er").text
    assert personal_codes(owner, other) == {}
