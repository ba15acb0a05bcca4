"""The access table's world, with enough going on in it that every button of `control_table.py` shows somewhere."""

from datetime import timedelta

from django.utils import timezone
from playwright.sync_api import expect

from tests.browser.steps import follow, live, open_tool, send
from tests.in_process import act_as, browser_of, close_rooms, hand_in, make_exam, seat_in, start_exam
from tests.workstation.access_world import SOURCE, World
from tests.workstation.steps import STOCK
from workstation.accounts.models import Person
from workstation.exams.models import Certificate
from workstation.rooms import setup
from workstation.rooms.models import Room

OPTION = "O_XU030E1226C14000.00"
BOOKS = """
format = 1
market = "equity"
edition = "equity-2015"
date = 2026-12-21
start = 10:30:00
contracts = [{ code = "GARAN.E", base_price = 133.80 }, { code = "GARAN.TE" }, { code = "ORNEK.HE" }]
"""


def do(who, request, /, **fields):
    answer = act_as(who, request, **fields)
    assert answer.ok, answer.text
    return answer


def submit(who, tool, form, **fields):
    do(who, "submit", tool=tool, form=form, fields={name: str(value) for name, value in fields.items()})


class BusyWorld(World):
    def __init__(self):
        super().__init__()
        self._trade()
        self._make_more_rooms()
        self._fill_the_class()
        self.things["invitation_token"] = self.fill("{welcome}")
        self.browsers |= {who: browser_of(self.people[who]) for who in ("deniz", "newcomer", "candidate")}
        self.browsers["learner"] = browser_of()
        self._offer_a_guests_work()
        close_rooms()

    def _trade(self):
        room = Room.objects.get(pk=self.things["open"])
        broker, deniz = (room.seats.get(person=self.people[who]) for who in ("broker", "deniz"))
        order = {"contract": STOCK, "quantity": "1", "price": "8.20"}
        for _ in range(2):
            do(deniz, "enter", side="sell", **order)
            bought = do(broker, "enter", side="buy", **order)
        for inactive in (False, True):
            do(broker, "enter", side="buy", inactive=inactive, **order)
        submit(broker, "applications", "apply", order=bought.order)
        submit(broker, "transfers", "give_up", trade=2, side="buy", member="ZZZ")
        submit(deniz, "transfers", "give_up", trade=1, side="sell", member="AAA")
        submit(deniz, "reports", "report", **order | {"quantity": 10000}, side="sell", counterparty="AAA")
        submit(room, "makers", "appoint", member="ZZZ", series="F_GARAN", appointed="true")
        submit(room, "halts", "halt", state="VIOP_ARA", contract=OPTION)
        do(room, "assign", user=deniz.user, role="market_maker")
        do(room, "assign", user=seat_in(room, "Ozan").user, removed=True)

    def _make_more_rooms(self):
        with_bots = SOURCE.replace("09:20", "10:00") + f'bots = {{ contracts = ["{STOCK}"] }}'
        sources = {"books": BOOKS, "early": SOURCE.replace("09:20", "08:00"), "with_bots": with_bots}
        rooms = {name: setup.open_class_room(self.people["owner"], name, source) for name, source in sources.items()}
        seat_in(rooms["with_bots"], self.people["broker"])
        for who, member in (("broker", "AAA"), ("deniz", "ZZZ")):
            seat_in(rooms["books"], self.people[who], member)
        submit(rooms["books"], "agreements", "agree", member="AAA", taker="ZZZ")
        self.things |= {name: room.pk for name, room in rooms.items()}

    def _fill_the_class(self):
        klass = self._klass
        self.people |= {
            who: klass.students.create(name=who.title(), on_roster=True) for who in ("newcomer", "candidate")
        }
        klass.students.create(name="Joined By Code")
        for one, is_open in ((klass, True), (self._other_klass, False)):
            one.open_to_join = is_open
            one.save()
        Room.objects.filter(pk=self.things["early"]).update(klass=klass)
        Certificate.objects.update(name="An old name")
        running, unreleased = make_exam(klass), make_exam(klass)
        hand_in(start_exam(unreleased, self.people["deniz"]))
        sitting = start_exam(running, self.people["candidate"])
        running.extra_times.create(person=sitting.person, minutes=2 * running.minutes)  # more than is left
        self.things |= {
            "personal_code": self.people["newcomer"].code,
            "running": running.pk,
            "unreleased": unreleased.pk,
            "sitting": sitting.pk,
            "coming": make_exam(klass, opens=timezone.now() + timedelta(days=1)).pk,
        }

    def _offer_a_guests_work(self):
        browser = self.browsers["adopter"] = browser_of(Person.objects.create(name="A Guest"))
        browser.post(self.fill("/lessons/{lesson}/"))
        browser.post("/join/", {"code": self.people["newcomer"].code})


# Each of these leads on from a place's address to a page that has no address of its own.


def begin_first_order(page):
    follow(page.get_by_role("button", name="Your first order"))
    live(page)


def finish_a_task(page):
    begin_first_order(page)
    page.fill("#reply input", "8.22")
    page.keyboard.press("Enter")


def reach_a_task_with_a_clock(page):
    follow(page.get_by_role("button", name="The trading day"))
    send(live(page), "buy", 1, "8.10")
    page.click("#next")


def sign_out(page):
    follow(page.get_by_role("button", name="Sign out"))


def choose_an_option(page):
    page.get_by_role("button", name=OPTION).click()


def publish(page):
    follow(page.get_by_role("button", name="Publish this room"))


def lose_the_site(page):
    open_tool(page, "recovery").get_by_role("button", name="Start the drill").click()
    page.get_by_role("button", name="Open the recovery site").wait_for()


def take_back_used_time(page):
    page.select_option("#extra select", label="Candidate")
    page.fill("#extra [name=extra]", "0")
    follow(page.get_by_role("button", name="Set the extra time"))


def check_a_closed_day(page):
    """The fields are set without typing, which would send a preview some time later, in the middle of the count."""
    title, price, date = page.locator("#title"), page.get_by_label("Base price"), page.locator("[name=date]")
    for field, value in ((title, "Saturday"), (price, "13900"), (date, "2026-12-19")):
        field.evaluate("(field, value) => (field.value = value)", value)
    page.click("#check")
    expect(page.locator("#verdict")).to_be_focused()


def upload_a_list(page):
    page.set_input_files("[type=file]", {"name": "list.csv", "mimeType": "text/csv", "buffer": b"Name\nEce Kaya\n"})
    follow(page.get_by_role("button", name="Preview the list"))


def choose_learn(page):
    page.select_option("#layout", "learn")


def choose_trade(page):
    page.select_option("#layout", "trade")
