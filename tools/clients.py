"""Clients that use a running server as a browser does: a visitor for its pages, and a terminal for a room's socket.

trainer = Visitor(server.url).make_trainer(server.first_trainer_link)
room = trainer.make_room("empty")
with Visitor(server.url).join(room, "Ayşe").terminal() as seat:
    trainer.act("skip")
    seat.do("enter", contract="F_XU0301226", side="buy", quantity="10", price="13900")
    seat.wait(lambda: "13,900" in seat.text("orders"))
"""

import html
import json
import re
import secrets
import ssl
from collections import defaultdict
from collections.abc import Callable
from contextlib import ExitStack, suppress
from time import monotonic, sleep
from typing import Any, NamedTuple, Self, TypeVar
from urllib.parse import urlencode

import httpx
from websockets.exceptions import ConnectionClosed
from websockets.sync.client import connect
from websockets.typing import Origin

T = TypeVar("T")

PASSWORD = "seven bells at dawn"
PATIENCE = 30  # seconds that any one wait may take
CONFIRM_EVERY = 8


def words(markup: str) -> str:
    """The text of some HTML, with single spaces."""
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", markup)).split())


class Room(NamedTuple):
    id: int
    code: str = ""

    @property
    def seat(self) -> str:
        return f"/rooms/{self.id}/"

    @property
    def desk(self) -> str:
        return f"/rooms/{self.id}/desk/"


class Answer(NamedTuple):
    """`status` is a POST's, and None over the socket."""

    answer: str
    ok: bool
    html: str = ""
    rule: str | None = None
    order: int | None = None
    price: str | None = None
    left: str | None = None
    question: str | None = None
    status: int | None = None

    @property
    def text(self) -> str:
        return words(self.html)


class Visitor:
    """One browser. `place` is the path of the screen that it last came to, where `act` and `terminal` go."""

    def __init__(self, url: str, language: str = "en") -> None:
        self.url = url
        self.language = language
        self.place = ""
        self.http = httpx.Client(
            base_url=url,
            headers={"Accept-Language": language},
            follow_redirects=True,
            timeout=PATIENCE,
            limits=httpx.Limits(max_keepalive_connections=0),  # nothing to close, and nothing to break in a restart
            trust_env=False,
            verify=False,  # only our own servers, and loading the certificates is slow
        )

    @property
    def cookie_header(self) -> str:
        return "; ".join(f"{cookie.name}={cookie.value}" for cookie in self.http.cookies.jar)

    def get(self, path: str, **options: Any) -> httpx.Response:
        return self.http.get(path, **options)

    def post(self, path: str, headers: dict[str, str] | None = None, **options: Any) -> httpx.Response:
        """A POST with the CSRF token. The options are httpx's."""
        if "csrftoken" not in self.http.cookies:
            self.get("/")
        token = {"X-CSRFToken": self.http.cookies["csrftoken"], "Origin": self.url}
        return self.http.post(path, headers=token | (headers or {}), **options)

    def submit(self, path: str, /, **fields: str) -> httpx.Response:
        return self.post(path, data=fields)

    def make_trainer(self, link: str | None, username: str = "trainer", password: str = PASSWORD) -> Self:
        if link is None:
            raise ValueError("The server printed no link: it has a trainer already.")
        _arrive(self.submit(link, username=username, password=password, again=password), "/trainer/")
        return self

    def sign_in(self, username: str = "trainer", password: str = PASSWORD) -> Self:
        _arrive(self.submit("/trainer/sign-in/", username=username, password=password), "/trainer/")
        return self

    def sign_out(self) -> None:
        _arrive(self.submit("/sign-out/"), "/")

    def make_room(self, scenario: str = "opening", name: str = "", *, source: str | None = None) -> Room:
        """From a bundled scenario, or from the text of a file."""
        files = None if source is None else {"file": ("scenario.toml", source.encode())}
        page = self.post("/trainer/", data={"name": name, "scenario": scenario}, files=files)
        id = int(_arrive(page, r"/rooms/(\d+)/desk/")[1])
        room = Room(id, re.findall(r'id="join-code"[^>]*>([^<]+)', page.text)[0])
        self.place = room.desk
        return room

    def join(self, room: Room, name: str) -> Self:
        self.place = _arrive(self.submit(f"/join/{room.code}/", name=name), room.seat)[0]
        return self

    def program(self, room: int | None = None) -> "Program":
        """With a new token: that of the visitor's seat in the room, or without one a trainer's."""
        token = re.findall(r'id="token">([^<]+)', self.submit("/api/", **{"for": str(room or "trainer")}).text)[0]
        return Program(self.url, token, room)

    def practise(self) -> Room:
        room = Room(int(_arrive(self.submit("/practise/"), r"/rooms/(\d+)/")[1]))
        self.place = room.seat
        return room

    def act(self, do: str, /, **fields: object) -> Answer:
        """One of the socket's requests, as a POST."""
        response = self.post(f"{self.place}actions/", json={"do": do, **fields})
        if response.headers["Content-Type"] != "application/json":
            return Answer("", False, response.text, status=response.status_code)
        return Answer(**response.json(), status=response.status_code)

    def terminal(self, place: str | None = None, *, origin: str | None = None, **query: str) -> "Terminal":
        """A new socket, with its first frame read unless the server closes it. An empty `origin` sends none."""
        query = {"language": self.language, **query}
        address = f"ws{self.url.removeprefix('http')}{place or self.place}socket/?{urlencode(query)}"
        terminal = Terminal(self, address, self.url if origin is None else origin)
        terminal.wait(lambda: terminal.facts or terminal.closed)
        return terminal


class Terminal:
    """A screen's socket, and what a page would be showing. It reads only while one of its methods waits."""

    def __init__(self, visitor: Visitor, address: str, origin: str) -> None:
        self.visitor = visitor
        self.panels: dict[str, str] = {}
        self.rows: defaultdict[str, dict[int, str]] = defaultdict(dict)
        self.places: dict[int, str] = {}
        self.facts: dict[str, Any] = {}
        self.received: list[str] = []  # every message, as it came
        self.closed: int | None = None  # the code, once the socket is closed
        self.confirms = True
        self._answers: dict[str, Answer] = {}
        self._number = 0
        self._exit = ExitStack()
        headers, sender = {"Cookie": visitor.cookie_header}, Origin(origin) if origin else None
        tls = ssl._create_unverified_context() if address.startswith("wss") else None
        self.socket = self._exit.enter_context(
            connect(
                address, origin=sender, additional_headers=headers, proxy=None, max_size=None, max_queue=None, ssl=tls
            )
        )

    def tell(self, do: str, /, **fields: object) -> None:
        """As on a page, what is sent on a closed socket is lost. The next wait finds that out."""
        with suppress(ConnectionClosed):
            self.socket.send(json.dumps({"do": do, **fields}))

    def look(self, **fields: object) -> None:
        self.tell("look", **fields)

    def send(self, do: str, /, **fields: object) -> str:
        """Send a request without waiting, and return its id."""
        id = str(fields.pop("id", None) or secrets.token_urlsafe(9))
        self.tell(do, id=id, **fields)
        return id

    def answer(self, id: str) -> Answer:
        self.wait(lambda: id in self._answers)
        return self._answers.pop(id)

    def ask(self, do: str, /, **fields: object) -> Answer:
        return self.answer(self.send(do, **fields))

    def do(self, do: str, /, **fields: object) -> Answer:
        """Ask for something that should be done. A request that was too fast for the seat is sent again."""
        deadline = monotonic() + PATIENCE
        while (answer := self.ask(do, **fields)).rule == "too_fast" and monotonic() < deadline:
            self._read(0.2)
        if not answer.ok:
            raise AssertionError(f"{do} {fields}: {answer.text}")
        return answer

    def wait(self, condition: Callable[[], T | None]) -> T:
        """Read until the condition gives something true, and return that."""
        deadline = monotonic() + PATIENCE
        while not (result := condition()):
            if self.closed:
                raise ConnectionError(f"The socket was closed with code {self.closed}.")
            if monotonic() > deadline:
                raise TimeoutError(f"It never happened. The last message was: {self.received[-1:]}"[:2000])
            self._read(0.1)
        return result

    def text(self, name: str) -> str:
        """The words of a panel, or of a table with its newest row first."""
        return words(self.panels.get(name) or " ".join(row for _, row in sorted(self.rows[name].items())[::-1]))

    def cells(self, table: str, key: int) -> list[str]:
        """The words in each cell of a row, or nothing if the table has no such row."""
        return [words(cell) for cell in re.split(r"<t[dh]\b[^>]*>", self.rows[table].get(key, ""))[1:]]

    def user(self, name: str) -> str:
        """At a desk: what `assign` and `look` call the student with this name."""
        row = self.wait(lambda: next((r for r in self.rows["seats"].values() if f">{name}<" in html.unescape(r)), None))
        return str(re.findall(r'data-user="([^"]+)"', row)[0])

    def confirm(self) -> None:
        self.tell("seen", number=self._number)

    def close(self) -> None:
        self._exit.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

    def _read(self, seconds: float) -> None:
        try:
            self._take(str(self.socket.recv(seconds)))
        except TimeoutError:
            pass
        except ConnectionClosed as end:
            self.closed = end.rcvd.code if end.rcvd else 1006

    def _take(self, text: str) -> None:
        self.received.append(text)
        message = json.loads(text)
        self._number = message.pop("number")
        if "answer" in message:
            self._answers[message["answer"]] = Answer(**message)
        else:
            self._show(message)
        if self.confirms and self._number % CONFIRM_EVERY == 0:
            self.confirm()

    def _show(self, frame: dict[str, Any]) -> None:
        if frame.get("reset"):
            self.rows.clear()
            self.places.clear()
        self.panels |= frame.get("panels", {})
        self.places |= {int(order): place for order, place in frame.get("places", {}).items()}
        self.facts = frame.get("facts", self.facts)
        for name, changes in frame.get("rows", {}).items():
            for key in changes["drop"]:
                del self.rows[name][key]
            self.rows[name].update(changes["put"])


def _arrive(page: httpx.Response, path: str) -> re.Match[str]:
    found = re.fullmatch(path, page.url.path)
    if found is None or page.status_code != 200:
        raise AssertionError(f"Expected {path}, but {page.url.path} gave {page.status_code}: {words(page.text)}")
    return found


class Program:
    """A caller of the JSON API. Paths are below the room, once it has one."""

    def __init__(self, url: str, token: str, room: int | None = None) -> None:
        self.url, self.token, self.room = url, token, room

    def address(self, path: str) -> str:
        return self.url + "/".join(filter(None, ["/api/v1/rooms", str(self.room or ""), path]))

    def call(
        self, method: str, path: str = "", headers: dict[str, str] | None = None, **body: object
    ) -> httpx.Response:
        address, headers = self.address(path), {"Authorization": f"Bearer {self.token}", **(headers or {})}
        return httpx.request(
            method, address, json=body or None, headers=headers, timeout=PATIENCE, trust_env=False, verify=False
        )

    def __call__(self, method: str, path: str = "", **body: Any) -> Any:
        """For a call that should succeed. One that was too fast for the seat is made again."""
        while (response := self.call(method, path, **body)).status_code == 429:
            sleep(0.2)
        if response.status_code >= 400:
            raise AssertionError(f"{method} {path} {body}: {response.text}")
        return response.json()

    def seat(self, member: str, role: str = "broker") -> Self:
        made = self("POST", "seats", name=f"{member} {role}", member=member, role=role)
        return type(self)(self.url, made["token"], self.room)

    def enter(self, contract: str, side: str, quantity: int, price: str | None = None, **terms: object) -> int:
        outcome = self("POST", "orders", contract=contract, side=side, quantity=quantity, price=price, **terms)
        return int(outcome["orders"][0]["id"])
