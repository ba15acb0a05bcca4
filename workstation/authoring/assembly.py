"""From the builder's form to a scenario, with every problem named at its field."""

import datetime as dt
import re
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from typing import cast

from msgspec.structs import replace

from engine.market.reasons import Refusal
from engine.market.state.listing import Listing
from engine.reference.codes import read_code, spread_series
from engine.reference.terms import Role
from engine.simulation import scenario as sc
from engine.simulation import steps as st
from engine.simulation.contracts import ProductSetup
from engine.simulation.errors import ScenarioError
from engine.simulation.reading import SHOCKS, checked, read_scenario
from engine.simulation.writing import write_scenario
from workstation.authoring import figures, products
from workstation.authoring.book import BookReader
from workstation.authoring.contents import LONGEST_GAP, Contents, Timed
from workstation.authoring.draft import MOST_ROWS, ContractRow, Draft, NewsRow, Problem, Unreadable, UserRow
from workstation.i18n.language import Language, language
from workstation.i18n.reasons import explain
from workstation.tables import typed

BOOK_USER = sc.UserSetup("book", "BOOK", ("1",))  # enters the starting book of a scenario that has no users
MOST_BAD_LINES = 20


class Assembly:
    """What the form does not show comes from `stored`. `scenario` is None if there are `problems`.

    Each part is tried on the reader of files as it is added, so the form and a file are held to the same rules.
    """

    def __init__(self, _: Language, draft: Draft, stored: Contents) -> None:
        self._, self._draft, self._stored = _, draft, stored
        self.problems: list[Problem] = []
        self.listings: dict[int, Listing] = {}  # by the contract's row
        self.book: list[Timed] = []
        self.date = stored.scenario.date
        self.underlyings: list[str] = []
        self._bare = sc.Scenario(format=1, date=self.date, products=(ProductSetup("XU030"),))
        if stored.scenario.market == "equity":
            self._bare = replace(self._bare, market="equity", products=(), contracts=(sc.ContractSetup("GARAN.E"),))
        self.scenario = self._assemble()

    @contextmanager
    def _field(self, name: str, *place: str) -> Iterator[None]:
        """A fault inside becomes a problem of this field, and the reading goes on."""
        _ = self._
        try:
            yield
            return
        except Unreadable as fault:
            text = str(fault)
        except Refusal as refusal:
            text = explain(_, refusal.reason).what
        except ScenarioError as fault:
            text = _(fault.template, **fault.figures)
        self.problems.append(Problem(name, f"{', '.join(place)}: {text}"))

    def _assemble(self) -> sc.Scenario | None:
        scenario = self._heading()
        contracts, with_bots = self._contracts()
        scenario = replace(scenario, contracts=contracts, products=self._products(), users=self._users())
        listings = self._listings(scenario)
        scenario = replace(scenario, bots=self._bots(scenario, listings, with_bots))
        if self._draft.book.strip() and not scenario.users:
            scenario = replace(scenario, users=(BOOK_USER,))
        news = [step for n, row in enumerate(self._draft.news) for step in self._news(n, row, listings)]
        if not listings:
            return None  # prices cannot be read without their contracts
        kept = self._kept(scenario, listings)
        self._read_book(scenario, listings, kept)
        if self.problems:
            return None
        n = self._stored.kept_before_book
        try:
            return read_scenario(write_scenario(scenario.with_steps([*kept[:n], *self.book, *kept[n:], *news])))
        except ScenarioError as fault:
            self.problems.append(Problem("kept", fault.worded(self._.translate)))
            return None

    def _try(self, **part: object) -> sc.Scenario:
        return read_scenario(write_scenario(replace(self._bare, **part)))

    def _try_contract(self, setup: sc.ContractSetup) -> sc.Scenario:
        """A book that delivers a share, such as its odd lots', needs that share beside it."""
        named = read_code(self._bare.rules, setup.code)
        delivered = named.series.underlying if named and named.series.product.spot else setup.code
        main = () if delivered == setup.code else (sc.ContractSetup(delivered, Decimal(100)),)
        return self._try(date=self.date, contracts=(setup, *main), products=())

    def _listings(self, scenario: sc.Scenario) -> dict[str, Listing]:
        """Empty unless every contract and product could be read."""
        if not self._draft.contracts and not scenario.products:
            self.problems.append(Problem("contracts", self._("A scenario needs at least one contract.")))
        if any(problem.field.startswith(("contracts", "products")) for problem in self.problems):
            return {}
        with self._field("contracts-all", self._("Contracts")):
            listings = products.listings(scenario)
            rows = range(len(self._draft.contracts))
            self.listings = {n: listings[setup.code] for n, setup in zip(rows, scenario.contracts, strict=False)}
            self.underlyings = list(dict.fromkeys(each.contract.underlying for each in listings.values()))
            return listings
        return {}

    def _products(self) -> tuple[ProductSetup, ...]:
        _, found = self._, dict[str, ProductSetup]()
        for n, row in enumerate(self._draft.products):
            with self._field(f"products-{n}-underlying", _("Product {number}", number=n + 1)):
                name = typed.read_code(row.underlying)
                if name in found:
                    raise Unreadable(_("{code} is listed twice.", code=name))
                setup = ProductSetup(name, Decimal(100), options=bool(row.options), spread=bool(row.spread))
                ticks = products.ticks_of(self._try(products=(setup,)), name)
                price = (
                    figures.read_base_price(_, language(self._draft.language), row.price, ticks) if row.price else None
                )
                found[name] = replace(setup, price=price)
        stored = self._stored
        return (*found.values(), *(p for p in stored.scenario.products if p not in stored.products))

    def _heading(self) -> sc.Scenario:
        _, draft, stored = self._, self._draft, self._stored.scenario
        start = stored.start
        with self._field("title", _("Title")):
            if not draft.title:
                raise Unreadable(_("Give the scenario a title."))
            self._try(title=draft.title)
        with self._field("date", _("Date")):
            day = typed.read_date(draft.date)
            if day is None or not 2000 <= day.year <= 2099:
                raise Unreadable(_("Choose a day in the years 2000 to 2099."))
            self.date = day
        with self._field("start", _("The clock starts at")):
            start = figures.read_time(_, draft.start)
        with self._field("edition", _("Edition of the rules")):
            edition = stored.edition if draft.edition in ("", stored.rules.name) else draft.edition
            rules = replace(stored, edition=edition, timetable=draft.timetable or stored.timetable)
            self._bare = checked(self._bare.by_the_rules_of(rules))
        seed = secrets.randbits(31) if stored.seed is None else stored.seed
        return replace(
            stored.by_the_rules_of(self._bare),
            title=draft.title,
            description=draft.description.strip(),
            tr=sc.Translation(draft.turkish_title, draft.turkish_description.strip()),
            date=self.date,
            start=start,
            seed=seed if draft.same_market else None,
        )

    def _contracts(self) -> tuple[tuple[sc.ContractSetup, ...], tuple[str, ...]]:
        """The contracts, and the codes of those that have bots."""
        further = self._stored.scenario.contracts[MOST_ROWS["contracts"] :]
        setups: dict[str, sc.ContractSetup] = {}
        with_bots = []
        for n, row in enumerate(self._draft.contracts):
            if setup := self._contract(n, row, setups):
                setups[setup.code] = setup
                with_bots += [setup.code] if row.bots else []
        return (*setups.values(), *further), (*with_bots, *filter(self._stored.has_bots, (s.code for s in further)))

    def _contract(self, n: int, row: ContractRow, earlier: dict[str, sc.ContractSetup]) -> sc.ContractSetup | None:
        _, writer = self._, language(self._draft.language)
        name, place = f"contracts-{n}", _("Contract {number}", number=n + 1)
        month = row.month or products.months(self.date)[0]
        code = f"F_{row.product}{month}" if row.product else typed.read_code(row.code)
        stored = (setup for setup in self._stored.scenario.contracts if setup.code == row.origin)
        setup = replace(next(stored, sc.ContractSetup("")), code=code, underlying_price=None)
        if spread_series(self._bare.rules, code) and code not in earlier:
            return setup  # its terms come from its legs
        ticks, before = None, len(self.problems)
        with self._field(f"{name}-month" if row.product else f"{name}-code", place):
            if code in earlier:
                raise Unreadable(_("{code} is listed twice.", code=code))
            trial = replace(setup, base_price=setup.tick or Decimal(100), limits=None)
            ticks = self._try_contract(trial).listed()[0].ticks
        if ticks is None:
            return None
        with self._field(f"{name}-spot", place, _("Spot price")):
            if row.spot:
                spot = figures.read_base_price(_, writer, row.spot, ticks)
                self._try_contract(replace(trial, underlying_price=spot))
                setup = replace(setup, underlying_price=spot)
        with self._field(f"{name}-price", place, _("Base price")):
            optional = row.spot or code.startswith(("O_", "TM_O_")) or self._bare.market == "equity"
            price = None if optional and not row.price else figures.read_base_price(_, writer, row.price, ticks)
            setup = replace(setup, base_price=price, limits=setup.limits if price == setup.base_price else None)
            self.listings[n] = products.listings(self._try_contract(setup))[code]
        return setup if len(self.problems) == before else None

    def _bots(self, scenario: sc.Scenario, listings: dict[str, Listing], codes: tuple[str, ...]) -> sc.BotSetup | None:
        own = {setup.code for setup in scenario.contracts}
        codes += tuple(
            code for code in listings if code not in own and (self._draft.product_bots or self._stored.names_bots(code))
        )
        _, bots = self._, sc.BotSetup(() if len(codes) == len(listings) else codes)
        with self._field("activity", _("How busy")):
            bots = replace(bots, activity=figures.read_whole(_, self._draft.activity, 1, 400))
        with self._field("volatility", _("How volatile")):
            bots = replace(bots, volatility=figures.read_whole(_, self._draft.volatility, 0, 1000))
        return bots if codes else None

    def _users(self) -> tuple[sc.UserSetup, ...]:
        _, users = self._, dict[str, sc.UserSetup]()
        for n, row in enumerate(self._draft.users):
            if row.member or row.name or row.accounts:
                with self._field(f"users-{n}-{'name' if row.member else 'member'}", _("User {number}", number=n + 1)):
                    if not row.member or not row.name:
                        raise Unreadable(_("Give both a member and a user name."))
                    if row.name in users:
                        raise Unreadable(_("{code} is listed twice.", code=row.name))
                    users[row.name] = self._try(users=(self._user(n, row),)).users[0]
        return (*users.values(), *self._stored.scenario.users[MOST_ROWS["users"] :])

    def _user(self, n: int, row: UserRow) -> sc.UserSetup:
        """Accounts that were not touched stay as they are, even if one has a comma in it."""
        untouched = (user.accounts for user in self._stored.scenario.users if ", ".join(user.accounts) == row.accounts)
        accounts = next(untouched, tuple(filter(None, map(str.strip, re.split("[,;]", row.accounts)))))
        kept = next((user for user in self._stored.scenario.users if user.name == row.name), BOOK_USER)
        return replace(
            kept, name=row.name, member=row.member, accounts=accounts or (str(n + 1),), role=cast(Role, row.role)
        )

    def _news(self, n: int, row: NewsRow, listings: dict[str, Listing]) -> list[Timed]:
        _, steps = self._, list[st.Step]()
        if not (row.at or row.text or row.turkish or row.percent):
            return []
        name, place = f"news-{n}", _("News {number}", number=n + 1)
        with self._field(f"{name}-text", place):
            if row.text or row.turkish:
                story = st.AnnounceStep(text=row.text or row.turkish, tr=st.NewsWords(row.turkish))
                steps += self._try(steps=(story,)).steps
            elif not row.percent:
                raise Unreadable(_("Write the news, give a price move, or both."))
        if row.percent:
            with self._field(f"{name}-percent", place, _("Price move, %")):
                percent = figures.read_between(_, row.percent, *SHOCKS)
                steps.append(st.ShockStep(percent=percent, contract=self._moved(row.underlying, listings)))
        with self._field(f"{name}-at", place):
            at = dt.datetime.combine(self.date, figures.read_time(_, row.at))
            return [(at, step) for step in steps]
        return []

    def _moved(self, underlying: str, listings: dict[str, Listing]) -> str | None:
        """A contract on this underlying. With none given, the whole market moves."""
        codes = [code for code, listing in listings.items() if listing.contract.underlying == underlying]
        if underlying and listings and not codes:
            raise Unreadable(self._("The scenario has no contract on {name}.", name=underlying))
        return codes[0] if codes else None

    def _kept(self, scenario: sc.Scenario, listings: dict[str, Listing]) -> list[Timed]:
        """They move with the date and follow a contract whose code changed. Nothing that they need may go."""
        _, stored = self._, self._stored.scenario
        if self._draft.drop_steps:
            return []
        codes = {code: code for code in listings}
        codes |= {row.origin: self.listings[n].contract.code for n, row in enumerate(self._draft.contracts)}
        gone = self._stored.listings.keys() - codes.keys()
        gone_users = {user.name for user in stored.users} - {user.name for user in scenario.users}
        needed, kept = set[str | None](), []
        for at, step in self._stored.kept:
            code = step.contract or (stored.first_code if _means_first_contract(step) else None)
            needed |= {code} & gone | {step.user, getattr(step, "name", None)} & gone_users
            if code in codes and (step.contract or codes[code] != scenario.first_code):
                step = replace(step, contract=codes[code])
            kept.append((at + (self.date - stored.date), step))
        for name in sorted(map(str, needed)):
            problem = _("The steps that are kept need {name}. Put it back, or leave those steps out.", name=name)
            self.problems.append(Problem("kept", problem))
        return kept

    def _read_book(self, scenario: sc.Scenario, listings: dict[str, Listing], kept: list[Timed]) -> None:
        _, draft = self._, self._draft
        taken = (step.ref for at, step in kept if isinstance(step, st.NewOrderStep))
        reader = BookReader(_, listings, scenario.users, taken).read(draft.book)
        self.problems += [Problem("book", text) for text in reader.problems[:MOST_BAD_LINES]]
        if len(reader.problems) > MOST_BAD_LINES:
            more = _("Further lines that cannot be read: {count}", count=len(reader.problems) - MOST_BAD_LINES)
            self.problems.append(Problem("book", more))
        if not draft.book.strip():
            return
        gap = dt.timedelta()
        with self._field("book_gap", _("Seconds between orders")):
            gap = dt.timedelta(seconds=figures.read_whole(_, draft.book_gap or "0", 0, LONGEST_GAP))
        with self._field("book_at", _("The first order enters at")):
            first = dt.datetime.combine(self.date, figures.read_time(_, draft.book_at))
            self.book = [(first + n * gap, order) for n, order in enumerate(reader.orders)]


def _means_first_contract(step: st.Step) -> bool:
    """Whether the step, if it names no contract, acts on the first one or looks at it."""
    if isinstance(step, st.CancelAllStep | st.ShockStep):
        return False
    priced = st.NewOrderStep | st.SetLimitsStep | st.CorrectSettlementStep | st.SetUnderlyingStep | st.RequestQuoteStep
    halting = isinstance(step, st.HaltStep | st.ResumeStep) and not step.whole_market
    return isinstance(step, priced) or halting or step.expect is not None
