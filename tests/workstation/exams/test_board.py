import re
import time

from tools.clients import PATIENCE, words
from tools.exams import answer, fields, sql, start


def row(owner, place, name):
    return next(words(found) for found in owner.get(f"{place}live/").text.split("</tr>") if name in found)


def test_the_board_follows_each_student_and_shows_no_mark(server, owner, exam, place, ayse, can, take):
    take(can)
    attempt = start(ayse, exam)
    answer(ayse, attempt, server, 3)
    assert re.search(r"Sitting 3 / 4 (59|60) min", row(owner, place, "Ayşe"))
    assert row(owner, place, "Can Er") == "Can Er Handed in 4 / 4 Give time"
    assert row(owner, place, "Deniz") == "Deniz Su Not started Give time"
    assert owner.get(f"/trainer/exams/attempts/{attempt}/").status_code == 403
    away = "last_seen = datetime(last_seen, '-270 seconds'), seconds_restored = 75"
    sql(server, f"UPDATE exams_attempt SET {away} WHERE id = ?", attempt)
    assert re.search("1:15 given back after an outage [56] min ago", row(owner, place, "Ayşe"))


def test_extra_time_reaches_an_attempt_that_is_being_sat(server, owner, exam, place, ayse):
    attempt = start(ayse, exam)
    ((person,),) = sql(server, "SELECT person_id FROM exams_attempt WHERE id = ?", attempt)
    assert "from 0 to 600" in owner.submit(place, do="extra", person=str(person), extra="ten").text
    assert "Choose a student" in owner.submit(place, do="extra", person=str(person + 9999), extra="5").text
    for _ in range(2):
        owner.submit(place, do="extra", person=str(person), extra="15")
    assert 70 * 60 < ayse.get(f"/exams/attempts/{attempt}/time/").json()["left"] <= 75 * 60
    assert "+15 min" in row(owner, place, "Ayşe")


def test_the_invigilator_hands_in_for_one_candidate(owner, exam, place, ayse, can):
    attempt = start(ayse, exam)
    start(can, exam)
    owner.submit(place, hand_in=str(attempt))
    assert "Handed in" in row(owner, place, "Ayşe") and "Sitting" in row(owner, place, "Can Er")


def test_closing_ends_every_attempt_and_the_exam_can_be_opened_again(owner, exam, place, ayse, can):
    attempt = start(ayse, exam)
    owner.submit(place, do="close")
    assert "This exam has closed" in can.submit(f"/exams/{exam}/start/").text
    assert ayse.get(f"/exams/attempts/{attempt}/time/").json()["left"] > 0
    owner.submit(place, do="end")
    assert ayse.get(f"/exams/attempts/{attempt}/time/").json()["left"] == 0
    give_up = time.monotonic() + PATIENCE
    while "Handed in" not in row(owner, place, "Ayşe"):
        assert time.monotonic() < give_up
        time.sleep(0.3)
    assert owner.submit(f"{place}settings/", **fields(owner.get(f"{place}settings/").text)).status_code == 200
    owner.submit(place, do="open")
    assert start(can, exam) > attempt
