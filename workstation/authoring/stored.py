"""A stored scenario, split into what the builder's form shows and what saving keeps unchanged."""

import datetime as dt
from decimal import Decimal

from msgspec.structs import asdict, replace

from engine.reference.prices import to_units
from engine.simulation.contracts import ProductSetup
from engine.simulation.scenario import BotSetup, ContractSetup, Scenario
from engine.simulation.steps import AnnounceStep, EnterStep, ShockStep, Step
from workstation.authoring import products
from workstation.authoring.book import MOST_ORDERS, BookReader, write_book
from workstation.authoring.figures import write_base_price
from workstation.i18n.language import Language, language
from workstation.web.forms import one_line

# Together these stay within the settings' DATA_UPLOAD_MAX_NUMBER_FIELDS.
MOST_ROWS = {"contracts": 40, "products": 60, "users": 80, "news": 60}
COLLECTION_BEGINS = {"viop": dt.time(9, 20), "equity": dt.time(9, 25)}
LONGEST_GAP = 60  # seconds between the orders of a starting book

Timed = tuple[dt.datetime, Step]
Row = dict[str, object]  # by the name of a field


class StoredScenario:
    """A step is shown only if the form would make that very step again. Every other one is `kept`."""

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.listings = products.listings(scenario)
        self.products = [p for p in scenario.products if p.first_day and p.futures][: MOST_ROWS["products"]]
        self.further_products = [product for product in scenario.products if product not in self.products]
        self.news: list[Row] = []
        self.book: list[tuple[dt.datetime, EnterStep]] = []
        self.kept: list[Timed] = []
        self.kept_before_book = 0
        self._reader = BookReader(language("en"), self.listings, scenario.users)
        book_is_open = True
        for at, step in zip(scenario.step_moments(), scenario.steps, strict=True):
            if self._take_news(at, step) or (book_is_open and self._take_order(at, step)):
                continue
            self.kept.append((at, step))
            book_is_open = book_is_open and replace(step, at=None) == Step()

    def form_data(self, _: Language) -> Row:
        """The builder's form, as it would be posted if nothing were edited."""
        scenario, bots = self.scenario, self.scenario.bots or BotSetup()
        sections = {
            "contracts": [self._contract_row(_, setup) for setup in scenario.contracts[: MOST_ROWS["contracts"]]],
            "products": [self._product_row(_, product) for product in self.products],
            "users": [asdict(user) | {"accounts": ", ".join(user.accounts)} for user in scenario.users],
            "news": self.news,
        }
        data: Row = {
            "language": _.code,
            "edition": scenario.rules.name,
            "product_bots": bool(scenario.bots and not bots.contracts),
            "turkish_title": scenario.tr.title,
            "turkish_description": scenario.tr.description,
            "same_market": scenario.seed is not None,
            "activity": str(bots.activity),
            "volatility": str(bots.volatility),
            "book": write_book(_, self.listings, [order for at, order in self.book]),
            "book_at": (self.book[0][0].time() if self.book else COLLECTION_BEGINS[scenario.market]).isoformat(),
            "book_gap": str((self.book[1][0] - self.book[0][0]).seconds if len(self.book) > 1 else 0),
        }
        data |= {name: getattr(scenario, name) for name in ("title", "description", "date", "start", "timetable")}
        for section, rows in sections.items():
            data |= {f"{section}-{n}-{name}": value for n, row in enumerate(rows) for name, value in row.items()}
        return {name: _.typed(value) if isinstance(value, Decimal) else value for name, value in data.items()}

    def kept_in_words(self, _: Language) -> list[str]:
        """A count of each kind of thing that saving keeps unseen. Steps that only move the clock are not counted."""
        scenario, steps = self.scenario, [step for at, step in self.kept]
        own_terms = [c for c in scenario.contracts if c.size or c.tick or c.limit_percent or c.max_quantity]
        counts = {
            _("Timed orders and actions"): sum(type(step) is not Step for step in steps),
            _("Expected results"): sum(step.expect is not None for step in steps),
            _("Tasks"): len(scenario.tasks),
            _("Contracts with a size, tick or limit of their own"): len(own_terms),
            _("Further contracts"): len(scenario.contracts) - MOST_ROWS["contracts"],
            _("Further products"): len(self.further_products),
            _("Accounts"): len(scenario.accounts),
            _("Overrides of the rules"): scenario.overrides is not None,
            _("Further users"): len(scenario.users) - MOST_ROWS["users"],
        }
        return [f"{name}: {_.number(int(count))}" for name, count in counts.items() if count > 0]

    def has_bots(self, code: str) -> bool:
        bots = self.scenario.bots
        return bots is not None and (not bots.contracts or code in bots.contracts)

    def names_bots(self, code: str) -> bool:
        return self.scenario.bots is not None and code in self.scenario.bots.contracts

    def _take_news(self, at: dt.datetime, step: Step) -> bool:
        if at.date() != self.scenario.date or step.user or step.expect or len(self.news) == MOST_ROWS["news"]:
            return False
        if isinstance(step, AnnounceStep) and all(text == one_line(text) for text in (step.text, step.tr.text)):
            self.news.append({"at": at.time(), "text": step.text, "turkish": step.tr.text})
        elif isinstance(step, ShockStep):
            if not self.news or self.news[-1]["at"] != at.time() or "percent" in self.news[-1]:
                self.news.append({"at": at.time()})
            moved = self.listings[step.contract].contract.underlying if step.contract else ""
            self.news[-1] |= {"percent": step.percent, "underlying": moved}
        else:
            return False
        return True

    def _take_order(self, at: dt.datetime, step: Step) -> bool:
        if not isinstance(step, EnterStep) or len(self.book) == MOST_ORDERS or not self._evenly_spaced(at):
            return False
        if step.price is None or to_units(step.price) is None or step.contract not in (None, *self.listings):
            return False
        plain = replace(
            step,
            at=None,
            contract=None if step.contract == self.scenario.first_code else step.contract,
            validity=None if step.validity == "day" else step.validity,
        )
        if self._reader.read(write_book(language("en"), self.listings, [step])).orders[-1:] != [plain]:
            return False
        if not self.book:
            self.kept_before_book = len(self.kept)
        self.book.append((at, step))
        return True

    def _evenly_spaced(self, at: dt.datetime) -> bool:
        """The form gives the first order's time, and whole seconds from each order to the next."""
        if at.date() != self.scenario.date or not self.book:
            return at.date() == self.scenario.date
        gap = at - self.book[-1][0]
        if len(self.book) > 1:
            return gap == self.book[1][0] - self.book[0][0]
        return not gap.microseconds and gap.seconds <= LONGEST_GAP

    def _contract_row(self, _: Language, setup: ContractSetup) -> Row:
        product, month = products.product_and_month(setup.code)
        ticks = self.listings[setup.code].contract.ticks
        return {
            "product": product,
            "month": month,
            "code": "" if product else setup.code,
            "price": write_base_price(_, setup.base_price, ticks) if setup.base_price else "",
            "spot": write_base_price(_, setup.underlying_price, ticks) if setup.underlying_price else "",
            "bots": self.has_bots(setup.code),
            "origin": setup.code,
        }

    def _product_row(self, _: Language, product: ProductSetup) -> Row:
        ticks = products.ticks_of(self.scenario, product.underlying)
        return asdict(product) | {"price": write_base_price(_, product.price, ticks) if product.price else ""}
