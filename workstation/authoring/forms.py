"""The builder's form and its rows. They make a scenario, and name every problem at its field."""

import datetime as dt
import re
import secrets
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from decimal import Decimal
from functools import partial
from itertools import chain
from types import SimpleNamespace
from typing import Any, ClassVar

from django import forms
from django.utils.translation import get_language
from msgspec.structs import replace

from engine.market.reasons import Refusal
from engine.market.state.listing import Listing
from engine.reference.codes import read_code, spread_series
from engine.simulation import steps as st
from engine.simulation.contracts import ProductSetup
from engine.simulation.errors import ScenarioError
from engine.simulation.reading import SHOCKS, checked, read_scenario
from engine.simulation.scenario import BotSetup, ContractSetup, Scenario, Translation, UserSetup
from engine.simulation.writing import write_scenario
from workstation.authoring import figures, products
from workstation.authoring.book import BookReader
from workstation.authoring.figures import Unreadable
from workstation.authoring.stored import LONGEST_GAP, MOST_ROWS, Row, StoredScenario, Timed
from workstation.i18n.language import Language, language
from workstation.i18n.reasons import explain
from workstation.tables import typed
from workstation.web.forms import Form, one_line
from workstation.web.forms import translate_lazy as _

BOOK_USER = UserSetup("book", "BOOK", ("1",))  # enters the starting book of a scenario that has no users
MOST_BAD_LINES = 20

Checkbox = partial(forms.BooleanField, required=False)


class Text(forms.Field):
    """Any text. What it means depends on other fields, so its form reads it."""

    def __init__(self, label: Any = None, *, many_lines: bool = False) -> None:
        super().__init__(required=False, label=label)
        self.many_lines = many_lines

    def to_python(self, value: object) -> str:
        text = "" if value is None else str(value)
        return text.replace("\r\n", "\n") if self.many_lines else one_line(text)


def tried(bare: Scenario, **part: object) -> Scenario:
    """Put one part into a bare scenario and read it back as a file, so that the form and files obey the same rules."""
    return read_scenario(write_scenario(replace(bare, **part)))


class BuilderForm(Form):
    def begin(self) -> tuple[Language, SimpleNamespace]:
        """Call this first in `clean`. Unlike `cleaned_data`, the `values` keep a field that has an error."""
        self._, self.values = language(get_language()), SimpleNamespace(**self.cleaned_data)
        return self._, self.values

    @contextmanager
    def errors_at(self, name: str | None, *place: object, code: str | None = None) -> Iterator[None]:
        """Make a fault inside an error of this field, and go on. It begins with `place`, or else the field's label."""
        try:
            yield
            return
        except Unreadable as fault:
            text = str(fault)
        except Refusal as refusal:
            text = explain(self._, refusal.reason).what
        except ScenarioError as fault:
            text = self._(fault.template, **fault.figures)
        where = ", ".join(map(str, place or [self[str(name)].label]))
        self.add_error(name, forms.ValidationError(f"{where}: {text}", code))

    def parsed(self, name: str, read: Callable[..., Any], *limits: int) -> Any:
        """What one of `figures` reads in the field, or None after an error."""
        with self.errors_at(name):
            return read(self._, getattr(self.values, name), *limits)


class RowForm(BuilderForm):
    """A row of a section. It adds what it reads to `found`, which holds what the rows above it gave.

    A section is not a formset, as a row keeps its prefix when another is removed, and no management form is posted.
    """

    new_row: ClassVar[dict[str, str]] = {}  # what a row holds when it has just been added

    def __init__(self, data: Row, prefix: str, whole: "ScenarioForm", number: int, found: list[Any]) -> None:
        super().__init__(data, prefix=prefix)
        self.whole, self.number, self.found = whole, number, found
        self.full_clean()


class ContractForm(RowForm):
    new_row: ClassVar = {"product": "XU030", "bots": "on"}
    product = Text(_("Product"))
    month = Text(_("Expiry month"))
    code = Text(_("Contract code"))  # counts only when no product is picked
    price = Text(_("Base price"))
    spot = Text(_("Spot price"))
    bots = Checkbox(label=_("Bots trade it"))
    origin = Text()  # the code that the row has in the stored scenario
    listing: Listing | None = None

    def clean(self) -> None:
        _, row = self.begin()
        bare, writer, place = self.whole.bare, self.whole.writer, _("Contract {number}", number=self.number)
        month = row.month or products.months(self.whole.day)[0]
        code = f"F_{row.product}{month}" if row.product else typed.read_code(row.code)
        stored = (setup for setup in self.whole.stored.scenario.contracts if setup.code == row.origin)
        setup = replace(next(stored, ContractSetup("")), code=code, underlying_price=None)
        with self.errors_at("month" if row.product else "code", place):
            if any(other.code == code for other in self.found):
                raise Unreadable(_("{code} is listed twice.", code=code))
            if spread_series(bare.rules, code):
                self.found.append(setup)  # its terms come from its legs
                return
            trial = replace(setup, base_price=setup.tick or Decimal(100), limits=None)
            ticks = self._tried(trial).listed()[0].ticks
        if self.errors:
            return
        with self.errors_at("spot", place, self["spot"].label):
            if row.spot:
                spot = figures.read_base_price(_, writer, row.spot, ticks)
                self._tried(replace(trial, underlying_price=spot))
                setup = replace(setup, underlying_price=spot)
        with self.errors_at("price", place, self["price"].label):
            optional = row.spot or code.startswith(("O_", "TM_O_")) or bare.market == "equity"
            price = None if optional and not row.price else figures.read_base_price(_, writer, row.price, ticks)
            setup = replace(setup, base_price=price, limits=setup.limits if price == setup.base_price else None)
            self.listing = products.listings(self._tried(setup))[code]
        self.found += [] if self.errors else [setup]

    def _tried(self, setup: ContractSetup) -> Scenario:
        """A contract that delivers a share, such as its odd lots, can be listed only beside that share."""
        named = read_code(self.whole.bare.rules, setup.code)
        delivered = named.series.underlying if named and named.series.product.spot else setup.code
        share = () if delivered == setup.code else (ContractSetup(delivered, Decimal(100)),)
        return tried(self.whole.bare, date=self.whole.day, contracts=(setup, *share), products=())


class ProductForm(RowForm):
    underlying = Text(_("Underlying"))
    price = Text(_("Spot price"))
    options = Checkbox(label=_("Options"))
    spread = Checkbox(label=_("Calendar spread"))

    def clean(self) -> None:
        _, row = self.begin()
        with self.errors_at("underlying", _("Product {number}", number=self.number)):
            name = typed.read_code(row.underlying)
            if any(other.underlying == name for other in self.found):
                raise Unreadable(_("{code} is listed twice.", code=name))
            setup = ProductSetup(name, Decimal(100), options=row.options, spread=row.spread)
            ticks = products.ticks_of(tried(self.whole.bare, products=(setup,)), name)
            price = figures.read_base_price(_, self.whole.writer, row.price, ticks) if row.price else None
            self.found.append(replace(setup, price=price))


class UserForm(RowForm):
    new_row: ClassVar = {"role": "broker"}
    member = Text(_("Member"))
    name = Text(_("User"))
    role = Text(_("Role"))
    accounts = Text(_("Accounts"))

    def clean(self) -> None:
        """Accounts that were not edited stay as they are, even if one has a comma in it."""
        (_, row), stored = self.begin(), self.whole.stored.scenario
        if not (row.member or row.name or row.accounts):
            return
        with self.errors_at("name" if row.member else "member", _("User {number}", number=self.number)):
            if not row.member or not row.name:
                raise Unreadable(_("Give both a member and a user name."))
            if any(other.name == row.name for other in self.found):
                raise Unreadable(_("{code} is listed twice.", code=row.name))
            unedited = (user.accounts for user in stored.users if ", ".join(user.accounts) == row.accounts)
            accounts = next(unedited, tuple(filter(None, map(str.strip, re.split("[,;]", row.accounts)))))
            before = next((user for user in stored.users if user.name == row.name), BOOK_USER)
            user = replace(before, name=row.name, member=row.member, role=row.role)
            self.found += tried(self.whole.bare, users=(replace(user, accounts=accounts or (str(self.number),)),)).users


class NewsForm(RowForm):
    text = Text(_("News"))
    turkish = Text(_("In Turkish, if it differs"))
    at = Text(_("Time"))
    percent = Text(_("Price move, %"))
    underlying = Text(_("What moves"))  # with none, the whole market moves

    def clean(self) -> None:
        (_, row), listings, steps = self.begin(), self.whole.listings, list[st.Step]()
        if not (row.at or row.text or row.turkish or row.percent):
            return
        place = _("News {number}", number=self.number)
        with self.errors_at("text", place):
            if row.text or row.turkish:
                story = st.AnnounceStep(text=row.text or row.turkish, tr=st.NewsWords(row.turkish))
                steps += tried(self.whole.bare, steps=(story,)).steps
            elif not row.percent:
                raise Unreadable(_("Write the news, give a price move, or both."))
        with self.errors_at("percent", place, self["percent"].label):
            if row.percent:
                percent = figures.read_between(_, row.percent, *SHOCKS)
                codes = [code for code, listing in listings.items() if listing.contract.underlying == row.underlying]
                if row.underlying and listings and not codes:
                    raise Unreadable(_("The scenario has no contract on {name}.", name=row.underlying))
                steps.append(st.ShockStep(percent=percent, contract=codes[0] if codes else None))
        with self.errors_at("at", place):
            at = dt.datetime.combine(self.whole.day, figures.read_time(_, row.at))
            self.found += [(at, step) for step in steps]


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
    add = Text()  # the section whose Add button was pressed
    remove = Text()  # the row whose Remove button was pressed

    def __init__(self, data: Mapping[str, Any], stored: StoredScenario) -> None:
        super().__init__(data)
        self.stored, self.day = stored, stored.scenario.date
        self.rows: dict[str, list[Any]] = {}  # by section
        self.listings: dict[str, Listing] = {}  # empty unless every contract and product could be read
        self.orders: list[Timed] = []
        self.scenario: Scenario | None = None
        self.bare = Scenario(format=1, date=self.day, products=(ProductSetup("XU030"),))
        if stored.scenario.market == "equity":
            self.bare = replace(self.bare, market="equity", products=(), contracts=(ContractSetup("GARAN.E"),))
        self.full_clean()

    @property
    def located_problems(self) -> list[tuple[str, str]]:
        """Every error of the form and its rows, after the id of its field, or of its section if it has no field."""
        return [
            (error.code or form.add_prefix(name), str(error.message))
            for form in (self, *chain(*self.rows.values()))
            for name, errors in form.errors.as_data().items()
            for error in errors
        ]

    def clean(self) -> None:
        values, stored = self.begin()[1], self.stored.scenario
        self.writer = language(values.language)
        scenario = self._heading()
        contracts = (*self._read_rows("contracts", ContractForm), *stored.contracts[MOST_ROWS["contracts"] :])
        whole = (*self._read_rows("products", ProductForm), *self.stored.further_products)
        users = (*self._read_rows("users", UserForm), *stored.users[MOST_ROWS["users"] :])
        users = users or ((BOOK_USER,) if values.book.strip() else ())
        scenario = replace(scenario, contracts=contracts, products=whole, users=users)
        self._list(scenario)
        scenario, news = replace(scenario, bots=self._bots()), self._read_rows("news", NewsForm)
        if not self.listings:
            return  # prices cannot be read without their contracts
        kept, n = self._kept_steps(scenario), self.stored.kept_before_book
        self._read_book(scenario, kept)
        if not self.located_problems:
            try:
                self.scenario = tried(scenario.with_steps([*kept[:n], *self.orders, *kept[n:], *news]))
            except ScenarioError as fault:
                raise forms.ValidationError(fault.worded(self._.translate), "kept") from None

    def _heading(self) -> Scenario:
        _, values, stored = self._, self.values, self.stored.scenario
        with self.errors_at("title"):
            if not values.title:
                raise Unreadable(_("Give the scenario a title."))
            tried(self.bare, title=values.title)
        with self.errors_at("date"):
            day = typed.read_date(values.date)
            if day is None or not 2000 <= day.year <= 2099:
                raise Unreadable(_("Choose a day in the years 2000 to 2099."))
            self.day = day
        start = self.parsed("start", figures.read_time) or stored.start
        with self.errors_at("edition"):
            edition = stored.edition if values.edition in ("", stored.rules.name) else values.edition
            rules = replace(stored, edition=edition, timetable=values.timetable or stored.timetable)
            self.bare = checked(self.bare.by_the_rules_of(rules))
        seed = secrets.randbits(31) if stored.seed is None else stored.seed
        return replace(
            stored.by_the_rules_of(self.bare),
            title=values.title,
            description=values.description.strip(),
            tr=Translation(values.turkish_title, values.turkish_description.strip()),
            date=self.day,
            start=start,
            seed=seed if values.same_market else None,
        )

    def _read_rows(self, section: str, kind: type[RowForm]) -> list[Any]:
        """Validate a section's rows, after any press of Add or Remove, and return what they give."""
        data, found = dict(self.data.items()), list[Any]()
        keys = sorted({int(match[1]) for name in data if (match := re.match(f"{section}-([0-9]{{1,6}})-", name))})
        prefixes = [f"{section}-{n}" for n in keys if f"{section}-{n}" != self.values.remove]
        if self.values.add == section:
            prefixes.append(f"{section}-{max(keys, default=-1) + 1}")
            data |= {f"{prefixes[-1]}-{name}": value for name, value in kind.new_row.items()}
        self.rows[section] = [kind(data, p, self, n, found) for n, p in enumerate(prefixes[: MOST_ROWS[section]], 1)]
        return found

    def _list(self, scenario: Scenario) -> None:
        _, rows = self._, self.rows["contracts"]
        if not rows and not scenario.products:
            self.add_error(None, forms.ValidationError(_("A scenario needs at least one contract."), "contracts"))
        elif not any(row.errors for row in rows + self.rows["products"]):
            with self.errors_at(None, _("Contracts"), code="contracts"):
                self.listings = products.listings(scenario)
                for row, setup in zip(rows, scenario.contracts, strict=False):
                    row.listing = self.listings[setup.code]

    def _bots(self) -> BotSetup | None:
        further = self.stored.scenario.contracts[MOST_ROWS["contracts"] :]
        traded = {row.listing.contract.code: row.values.bots for row in self.rows["contracts"] if row.listing}
        traded |= {setup.code: self.stored.has_bots(setup.code) for setup in further}
        of_products = (code for code in self.listings if code not in traded)
        traded |= {code: self.values.product_bots or self.stored.names_bots(code) for code in of_products}
        codes = tuple(code for code in traded if traded[code])
        activity = self.parsed("activity", figures.read_whole, 1, 400)
        volatility = self.parsed("volatility", figures.read_whole, 0, 1000)
        bots = BotSetup(() if len(codes) == len(self.listings) else codes, activity=activity, volatility=volatility)
        return bots if codes else None

    def _kept_steps(self, scenario: Scenario) -> list[Timed]:
        """The steps that the form does not show, on the new date and with each contract's new code.

        It is an error to remove a contract or a user that one of them needs.
        """
        _, stored = self._, self.stored.scenario
        if self.values.drop_steps:
            return []
        codes = {code: code for code in self.listings}
        codes |= {row.values.origin: row.listing.contract.code for row in self.rows["contracts"]}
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
            self.add_error(None, forms.ValidationError(problem, "kept"))
        return kept

    def _read_book(self, scenario: Scenario, kept: list[Timed]) -> None:
        _, values = self._, self.values
        if not values.book.strip():
            return
        taken = (step.ref for at, step in kept if isinstance(step, st.NewOrderStep))
        reader = BookReader(_, self.listings, scenario.users, taken).read(values.book)
        for problem in reader.problems[:MOST_BAD_LINES]:
            self.add_error("book", problem)
        if (more := len(reader.problems) - MOST_BAD_LINES) > 0:
            self.add_error("book", _("Further lines that cannot be read: {count}", count=more))
        seconds = self.parsed("book_gap", figures.read_whole, 0, LONGEST_GAP) if values.book_gap else 0
        if at := self.parsed("book_at", figures.read_time):
            first, gap = dt.datetime.combine(self.day, at), dt.timedelta(seconds=seconds or 0)
            self.orders = [(first + n * gap, order) for n, order in enumerate(reader.orders)]


def _means_first_contract(step: st.Step) -> bool:
    """Whether the step, if it names no contract, acts on the first one or looks at it."""
    if isinstance(step, st.CancelAllStep | st.ShockStep):
        return False
    priced = st.NewOrderStep | st.SetLimitsStep | st.CorrectSettlementStep | st.SetUnderlyingStep | st.RequestQuoteStep
    halting = isinstance(step, st.HaltStep | st.ResumeStep) and not step.whole_market
    return isinstance(step, priced) or halting or step.expect is not None
