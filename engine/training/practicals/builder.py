"""Building a practical task's scenario: its contracts, its users, the orders already there, and the goals."""

import datetime as dt
import json
from decimal import Decimal
from random import Random
from typing import Any, NamedTuple

from engine.reference.editions import Edition
from engine.reference.terms import Side
from engine.reference.times import later

DAY = dt.date(2026, 12, 21)
NORMAL_SESSION = dt.time(10, 15)
STUDENT, MEMBER = "student", "AAA"
CLIENT_ORDER = "client"  # the ref of the order that a task is about

# Stock futures in one tick band, so that every price is as hard to type as any other, and none can be misread.
TICK = Decimal("0.05")
BASE_PRICES = {"THYAO": 260, "GARAN": 132, "ASELS": 205, "KCHOL": 172, "TUPRS": 190, "FROTO": 118, "PGSUS": 222}
SHARES = {"AKBNK": 66, "YKBNK": 71, "SAHOL": 78, "TCELL": 75, "SISE": 69, "EREGL": 73}  # all in the BIST 30
COLLEAGUES = ("Ayşe Demir", "Burak Şahin", "Deniz Kaya", "Elif Aydın", "Kerem Arslan", "Selin Koç", "Onur Çelik")
OUTSIDERS = {"buy": "BBB", "sell": "CCC"}  # other member firms, each with one user of its own name

Keys = dict[str, Any]
Figures = dict[str, str | int | Decimal | dt.date]


class HiddenOrder(NamedTuple):
    """An order that the screen hides, so the brief gives it."""

    side: Side
    quantity: int
    price: Decimal


class Practical(NamedTuple):
    kind: str
    source: str  # a scenario in JSON, with one task and its solution
    figures: Figures  # for the brief and the model solution
    told: tuple[HiddenOrder, ...]


class TaskBuilder:
    """Prices are counted in ticks towards the opposite side, so one function makes a task for a buyer or a seller."""

    def __init__(self, chance: Random, edition: Edition) -> None:
        self.chance = chance
        self.edition = edition
        self.at = NORMAL_SESSION
        self.role = "broker"
        self.side: Side = chance.choice(("buy", "sell"))
        self.opposite: Side = "sell" if self.side == "buy" else "buy"
        usual, code = (SHARES, "{}.E") if edition.market == "equity" else (BASE_PRICES, f"F_{{}}{DAY:%m%y}")
        self._bases = {
            code.format(stock): usual[stock] + TICK * chance.randint(-80, 80)
            for stock in chance.sample(sorted(usual), 3)
        }
        self.colleague, self.bystander = chance.sample(COLLEAGUES, 2)
        numbers = [str(number) for number in chance.sample(range(1001, 10000), 5)]
        self._accounts = {STUDENT: sorted(numbers[:3]), self.colleague: [numbers[3]], self.bystander: [numbers[4]]}
        # The ticket starts with another contract and account, so nobody gets them right by luck.
        self.contract = chance.choice(list(self._bases)[1:])
        self.account = chance.choice(self._accounts[STUDENT][1:])
        self.figures: Figures = {"contract": self.contract, "side": self.side, "account": self.account}
        self.told: list[HiddenOrder] = []
        self._steps: list[Keys] = []
        self._task: Keys = {}
        self.global_accounts: list[str] = []

    def begin_in(self, state_begins: dt.time) -> None:
        self.at = later(state_begins, dt.timedelta(minutes=1))

    def sell(self) -> None:
        """Make the client a seller, for a task such as a short sale. Call it before anything else."""
        self.side, self.opposite, self.figures["side"] = "sell", "buy", "sell"

    def price(self, ticks: int) -> Decimal:
        """So many ticks from the base price. Above 0 is more aggressive: higher for a buyer, lower for a seller."""
        return self._bases[self.contract] + TICK * (ticks if self.side == "buy" else -ticks)

    def trigger(self, ticks: int) -> Keys:
        """A stop's condition: the last price has moved so many ticks against the client."""
        return {"on": "last", "when": ">=" if self.side == "buy" else "<=", "price": self.price(ticks)}

    def lots(self, low: int = 12, high: int = 48) -> int:
        return self.chance.randint(low, high)

    def place(self, user: str, side: Side, quantity: int, ticks: int, **keys: Any) -> int:
        """Enter an order before the task begins, and return the number that the screen shows for it."""
        number = len(self._steps) + 1
        order = {"contract": self.contract, "side": side, "quantity": quantity, "price": self.price(ticks)}
        self._steps.append({"do": "enter", "ref": f"order {number}", "user": user} | order | keys)
        return number

    def place_clients(self, quantity: int, ticks: int, **keys: Any) -> None:
        """Place the order that the task is about, and give its number and terms to the brief."""
        number = self.place(STUDENT, self.side, quantity, ticks, ref=CLIENT_ORDER, account=self.account, **keys)
        self.figures |= {"number": number, "quantity": quantity, "price": self.price(ticks)}

    def outside(self, side: Side, quantity: int, ticks: int) -> int:
        """Place another firm's order, and return its quantity."""
        self.place(OUTSIDERS[side], side, quantity, ticks)
        return quantity

    def fill_book(self) -> list[int]:
        """Four levels a side, from 3 ticks off the base price. Returns the opposite quantities, the best first."""
        for ticks in range(3, 7):
            self.outside(self.side, self.lots(), -ticks)
        return [self.outside(self.opposite, self.lots(), ticks) for ticks in range(3, 7)]

    def fill_auction(self) -> None:
        """Begin the task during order collection, with three orders a side that cross."""
        self.begin_in(self.edition.first_collection)
        for ticks in (-2, 0, 1):
            self.outside(self.side, self.lots(), ticks)
            self.outside(self.opposite, self.lots(), -ticks)

    def terms(self, **keys: Any) -> Keys:
        """The client's order, as a goal or as a step."""
        return {"contract": self.contract, "side": self.side, "account": self.account} | keys

    def entry(self, quantity: int, price: Decimal | None, **keys: Any) -> Keys:
        return self.terms(do="enter", ref="new", quantity=quantity, price=price, **keys)

    def ask(self, goals: list[Keys], solution: list[Keys], **keys: Any) -> None:
        self._task = {"contract": self.contract, "orders": goals, "solution": solution} | keys

    def source(self) -> str:
        began = dt.datetime.combine(DAY, self.at)
        users = [
            {"name": name, "member": MEMBER, "accounts": accounts, "role": self.role if name == STUDENT else "broker"}
            for name, accounts in self._accounts.items()
        ]
        scenario = {
            "format": 1,
            "market": self.edition.market,
            "edition": self.edition.name,
            "date": DAY,
            "start": (began + dt.timedelta(minutes=1)).time(),
            "seed": 0,
            "contracts": [{"code": code, "base_price": base} for code, base in self._bases.items()],
            "users": users + [{"name": firm, "member": firm, "accounts": ["1"]} for firm in OUTSIDERS.values()],
            "accounts": [{"member": MEMBER, "number": number, "type": "global"} for number in self.global_accounts],
            "steps": [{"at": (began + dt.timedelta(seconds=n)).time()} | step for n, step in enumerate(self._steps)],
            "student": STUDENT,
            "tasks": [self._task],
        }
        return json.dumps(scenario, default=str, ensure_ascii=False)
