"""The builder's form, which makes a scenario from its fields and rows and names every problem at its field."""

import datetime as dt
import secrets
from collections.abc import Mapping
from typing import Any

from django.core.exceptions import ValidationError
from msgspec.structs import replace

from engine.market.state.listing import Listing
from engine.simulation import scenario as sc
from engine.simulation import steps as st
from engine.simulation.contracts import ProductSetup
from engine.simulation.errors import ScenarioError
from engine.simulation.reading import checked
from workstation.authoring import figures, products
from workstation.authoring.book import BookReader
from workstation.authoring.figures import Unreadable
from workstation.authoring.rows import (
    BOOK_USER,
    MOST_ROWS,
    BuilderForm,
    Checkbox,
    ContractForm,
    NewsForm,
    ProductForm,
    Text,
    Timed,
    UserForm,
    tried,
)
from workstation.authoring.stored import LONGEST_GAP, StoredScenario
from workstation.i18n.language import language
from workstation.tables import typed
from workstation.web.forms import Form
from workstation.web.forms import translate_lazy as _

MOST_BAD_LINES = 20


class MarketForm(Form):
    market = Text()


class ScenarioForm(BuilderForm):
    """What the form does not show comes from `stored`. `scenario` is None unless the form and its rows are valid."""

    title = Text(_("Title"))
    date = Text(_("Date"))
    start = Text(_("The clock starts at"))
    edition = Text(_("Edition of the rules"))
    timetable = Text()
    description = Text(_("Description"), many_lines=True)
    turkish_title = Text(_("Turkish title"))
    turkish_description = Text(_("Turkish description"), many_lines=True)
    product_bots = Checkbox(label=_("Bots trade these"))
    activity = Text(_("How busy"))
    volatility = Text(_("How volatile"))
    same_market = Checkbox(label=_("Play the same market in every room"))
    book = Text(_("Orders"), many_lines=True)
    book_at = Text(_("The first order enters at"))
    book_gap = Text(_("Seconds between orders"))
    drop_steps = Checkbox(label=_("Leave out these steps and their expected results"))
    language = Text()  # the one in which the numbers were first written
    do = Text()  # the Check or Save button that was pressed
    remove = Text()  # the row whose Remove button was pressed

    def __init__(self, data: Mapping[str, Any], stored: StoredScenario) -> None:
        super().__init__(data)
        self.stored, self.day = stored, stored.scenario.date
        self.contracts, self.products = ContractForm.rows_in(data), ProductForm.rows_in(data)
        self.users, self.news = UserForm.rows_in(data), NewsForm.rows_in(data)
        self.listings: dict[str, Listing] = {}  # empty unless every contract and product could be read
        self.orders: list[Timed] = []
        self.scenario: sc.Scenario | None = None
        self._bare = sc.Scenario(format=1, date=self.day, products=(ProductSetup("XU030"),))
        if stored.scenario.market == "equity":
            self._bare = replace(self._bare, market="equity", products=(), contracts=(sc.ContractSetup("GARAN.E"),))
        self.full_clean()

    @property
    def located_problems(self) -> list[tuple[str, str]]:
        """Every error of the form and its rows, after the id of its field, or of its section if it has no field."""
        return [
            (error.code or form.add_prefix(name), str(error.message))
            for form in (self, *self.contracts, *self.products, *self.users, *self.news)
            for name, errors in form.errors.as_data().items()
            for error in errors
        ]

    def clean(self) -> None:
        super().clean()
        scenario = self._heading()
        contracts, with_bots = self._contracts()
        scenario = replace(scenario, contracts=contracts, products=self._products(), users=self._users())
        self._list(scenario)
        scenario = replace(scenario, bots=self._bots(scenario, with_bots))
        news = [step for row in self.news for step in row.read(self._bare, self.day, self.listings)]
        if not self.listings:
            return  # prices cannot be read without their contracts
        kept, n = self._kept_steps(scenario), self.stored.kept_before_book
        self._read_book(scenario, kept)
        if not self.located_problems:
            try:
                self.scenario = tried(scenario.with_steps([*kept[:n], *self.orders, *kept[n:], *news]))
            except ScenarioError as fault:
                raise ValidationError(fault.worded(self._.translate), "kept") from None

    def _heading(self) -> sc.Scenario:
        _, values, stored = self._, self.values, self.stored.scenario
        start = stored.start
        with self.errors_at("title"):
            if not values.title:
                raise Unreadable(_("Give the scenario a title."))
            tried(self._bare, title=values.title)
        with self.errors_at("date"):
            day = typed.read_date(values.date)
            if day is None or not 2000 <= day.year <= 2099:
                raise Unreadable(_("Choose a day in the years 2000 to 2099."))
            self.day = day
        with self.errors_at("start"):
            start = figures.read_time(_, values.start)
        with self.errors_at("edition"):
            edition = stored.edition if values.edition in ("", stored.rules.name) else values.edition
            rules = replace(stored, edition=edition, timetable=values.timetable or stored.timetable)
            self._bare = checked(self._bare.by_the_rules_of(rules))
        seed = secrets.randbits(31) if stored.seed is None else stored.seed
        return replace(
            stored.by_the_rules_of(self._bare),
            title=values.title,
            description=values.description.strip(),
            tr=sc.Translation(values.turkish_title, values.turkish_description.strip()),
            date=self.day,
            start=start,
            seed=seed if values.same_market else None,
        )

    def _contracts(self) -> tuple[tuple[sc.ContractSetup, ...], tuple[str, ...]]:
        """The contracts, and the codes of those that have bots."""
        further = self.stored.scenario.contracts[MOST_ROWS["contracts"] :]
        setups, with_bots = dict[str, sc.ContractSetup](), []
        for row in self.contracts:
            if setup := row.read(self._bare, self.stored.scenario, self.day, language(self.values.language), setups):
                setups[setup.code] = setup
                with_bots += [setup.code] if row.values.bots else []
        return (*setups.values(), *further), (*with_bots, *filter(self.stored.has_bots, (s.code for s in further)))

    def _products(self) -> tuple[ProductSetup, ...]:
        setups = dict[str, ProductSetup]()
        for row in self.products:
            if setup := row.read(self._bare, language(self.values.language), setups):
                setups[setup.underlying] = setup
        return (*setups.values(), *(p for p in self.stored.scenario.products if p not in self.stored.products))

    def _users(self) -> tuple[sc.UserSetup, ...]:
        setups = dict[str, sc.UserSetup]()
        for row in self.users:
            if setup := row.read(self._bare, self.stored.scenario, setups):
                setups[setup.name] = setup
        users = (*setups.values(), *self.stored.scenario.users[MOST_ROWS["users"] :])
        return users or ((BOOK_USER,) if self.values.book.strip() else ())

    def _list(self, scenario: sc.Scenario) -> None:
        _ = self._
        if not self.contracts and not scenario.products:
            self.add_error(None, ValidationError(_("A scenario needs at least one contract."), "contracts"))
        elif not any(row.errors for row in (*self.contracts, *self.products)):
            with self.errors_at(None, _("Contracts"), code="contracts"):
                self.listings = products.listings(scenario)
                for row, setup in zip(self.contracts, scenario.contracts, strict=False):
                    row.listing = self.listings[setup.code]

    def _bots(self, scenario: sc.Scenario, codes: tuple[str, ...]) -> sc.BotSetup | None:
        own = {setup.code for setup in scenario.contracts}
        of_products = (code for code in self.listings if code not in own)
        codes += tuple(code for code in of_products if self.values.product_bots or self.stored.names_bots(code))
        bots = sc.BotSetup(() if len(codes) == len(self.listings) else codes)
        with self.errors_at("activity"):
            bots = replace(bots, activity=figures.read_whole(self._, self.values.activity, 1, 400))
        with self.errors_at("volatility"):
            bots = replace(bots, volatility=figures.read_whole(self._, self.values.volatility, 0, 1000))
        return bots if codes else None

    def _kept_steps(self, scenario: sc.Scenario) -> list[Timed]:
        """The steps that the form does not show, on the new date and with each contract's new code.

        It is an error to remove a contract or a user that one of them needs.
        """
        _, stored = self._, self.stored.scenario
        if self.values.drop_steps:
            return []
        codes = {code: code for code in self.listings}
        codes |= {row.values.origin: row.listing.contract.code for row in self.contracts if row.listing}
        gone = self.stored.listings.keys() - codes.keys()
        gone_users = {user.name for user in stored.users} - {user.name for user in scenario.users}
        needed, kept = set[str | None](), []
        for at, step in self.stored.kept:
            code = step.contract or (stored.first_code if _means_first_contract(step) else None)
            needed |= {code} & gone | {step.user, getattr(step, "name", None)} & gone_users
            if code in codes and (step.contract or codes[code] != scenario.first_code):
                step = replace(step, contract=codes[code])
            kept.append((at + (self.day - stored.date), step))
        for name in sorted(map(str, needed)):
            problem = _("The steps that are kept need {name}. Put it back, or leave those steps out.", name=name)
            self.add_error(None, ValidationError(problem, "kept"))
        return kept

    def _read_book(self, scenario: sc.Scenario, kept: list[Timed]) -> None:
        _, values = self._, self.values
        if not values.book.strip():
            return
        taken = (step.ref for at, step in kept if isinstance(step, st.NewOrderStep))
        reader = BookReader(_, self.listings, scenario.users, taken).read(values.book)
        for problem in reader.problems[:MOST_BAD_LINES]:
            self.add_error("book", problem)
        if (more := len(reader.problems) - MOST_BAD_LINES) > 0:
            self.add_error("book", _("Further lines that cannot be read: {count}", count=more))
        gap = dt.timedelta()
        with self.errors_at("book_gap"):
            gap = dt.timedelta(seconds=figures.read_whole(_, values.book_gap or "0", 0, LONGEST_GAP))
        with self.errors_at("book_at"):
            first = dt.datetime.combine(self.day, figures.read_time(_, values.book_at))
            self.orders = [(first + n * gap, order) for n, order in enumerate(reader.orders)]


def _means_first_contract(step: st.Step) -> bool:
    """Whether the step, if it names no contract, acts on the first one or looks at it."""
    if isinstance(step, st.CancelAllStep | st.ShockStep):
        return False
    priced = st.NewOrderStep | st.SetLimitsStep | st.CorrectSettlementStep | st.SetUnderlyingStep | st.RequestQuoteStep
    halting = isinstance(step, st.HaltStep | st.ResumeStep) and not step.whole_market
    return isinstance(step, priced) or halting or step.expect is not None
