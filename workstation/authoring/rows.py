"""The rows of the builder's form: contracts, whole products, users and news. Each is a small form with a prefix.

They are not formsets, because a row keeps its prefix when an earlier one is removed, and no management form is posted.
"""

import datetime as dt
import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from decimal import Decimal
from functools import partial
from types import SimpleNamespace
from typing import Any, ClassVar, Self

from django import forms
from django.utils.translation import get_language
from msgspec.structs import replace

from engine.market.reasons import Refusal
from engine.market.state.listing import Listing
from engine.reference.codes import read_code, spread_series
from engine.simulation import steps as st
from engine.simulation.contracts import ProductSetup
from engine.simulation.errors import ScenarioError
from engine.simulation.reading import SHOCKS, read_scenario
from engine.simulation.scenario import ContractSetup, Scenario, UserSetup
from engine.simulation.writing import write_scenario
from workstation.authoring import figures, products
from workstation.authoring.figures import Unreadable
from workstation.i18n.language import Language, language
from workstation.i18n.reasons import explain
from workstation.tables import typed
from workstation.web.forms import Form, one_line
from workstation.web.forms import translate_lazy as _

# Together these stay within the settings' DATA_UPLOAD_MAX_NUMBER_FIELDS.
MOST_ROWS = {"contracts": 40, "products": 60, "users": 80, "news": 60}
BOOK_USER = UserSetup("book", "BOOK", ("1",))  # enters the starting book of a scenario that has no users

Timed = tuple[dt.datetime, st.Step]
Checkbox = partial(forms.BooleanField, required=False)


class Text(forms.Field):
    """Any text. What it means depends on other fields, so its form reads it."""

    def __init__(self, label: Any = None, *, many_lines: bool = False) -> None:
        super().__init__(required=False, label=label)
        self.many_lines = many_lines

    def to_python(self, value: str | None) -> str:
        return (value or "").replace("\r\n", "\n") if self.many_lines else one_line(value or "")


def tried(bare: Scenario, **part: object) -> Scenario:
    """Put one part into a bare scenario and read it back as a file, so that the form and files obey the same rules."""
    return read_scenario(write_scenario(replace(bare, **part)))


class BuilderForm(Form):
    def clean(self) -> None:
        self._ = language(get_language())
        self.values = SimpleNamespace(**self.cleaned_data)  # unlike `cleaned_data`, it keeps a field that has an error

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


class RowForm(BuilderForm):
    section: ClassVar[str]
    new_row: ClassVar[dict[str, str]] = {}  # what a row holds when it has just been added
    number: int  # its place in the section, from 1
    added = False  # by this very request

    @classmethod
    def rows_in(cls, data: Mapping[str, Any]) -> list[Self]:
        """The section's rows, after a press of its Add button or of a row's Remove button."""
        found = (re.match(f"{cls.section}-([0-9]{{1,6}})-", name) for name in data)
        keys = sorted({int(match[1]) for match in found if match})
        rows = [cls(data, prefix=f"{cls.section}-{n}") for n in keys if f"{cls.section}-{n}" != data.get("remove")]
        if data.get("add") == cls.section:
            prefix = f"{cls.section}-{max(keys, default=-1) + 1}"
            rows.append(cls({f"{prefix}-{name}": value for name, value in cls.new_row.items()}, prefix=prefix))
            rows[-1].added = True
        del rows[MOST_ROWS[cls.section] :]
        for number, row in enumerate(rows, 1):
            row.number = number
            row.full_clean()
        return rows


class ContractForm(RowForm):
    section, new_row = "contracts", {"product": "XU030", "bots": "on"}
    product = Text(_("Product"))
    month = Text(_("Expiry month"))
    code = Text(_("Contract code"))  # counts only when no product is picked
    price = Text(_("Base price"))
    spot = Text(_("Spot price"))
    bots = Checkbox(label=_("Bots trade it"))
    origin = Text()  # the code that the row has in the stored scenario
    listing: Listing | None = None

    def read(
        self, bare: Scenario, stored: Scenario, day: dt.date, writer: Language, earlier: Collection[str]
    ) -> ContractSetup | None:
        _, row = self._, self.values
        place = _("Contract {number}", number=self.number)
        code = f"F_{row.product}{row.month or products.months(day)[0]}" if row.product else typed.read_code(row.code)
        before = next((setup for setup in stored.contracts if setup.code == row.origin), ContractSetup(""))
        setup = replace(before, code=code, underlying_price=None)
        if spread_series(bare.rules, code) and code not in earlier:
            return setup  # its terms come from its legs
        with self.errors_at("month" if row.product else "code", place):
            if code in earlier:
                raise Unreadable(_("{code} is listed twice.", code=code))
            trial = replace(setup, base_price=setup.tick or Decimal(100), limits=None)
            ticks = _tried_contract(bare, day, trial).listed()[0].ticks
        if self.errors:
            return None
        with self.errors_at("spot", place, self["spot"].label):
            if row.spot:
                spot = figures.read_base_price(_, writer, row.spot, ticks)
                _tried_contract(bare, day, replace(trial, underlying_price=spot))
                setup = replace(setup, underlying_price=spot)
        with self.errors_at("price", place, self["price"].label):
            optional = row.spot or code.startswith(("O_", "TM_O_")) or bare.market == "equity"
            price = None if optional and not row.price else figures.read_base_price(_, writer, row.price, ticks)
            setup = replace(setup, base_price=price, limits=setup.limits if price == setup.base_price else None)
            self.listing = products.listings(_tried_contract(bare, day, setup))[code]
        return None if self.errors else setup


def _tried_contract(bare: Scenario, day: dt.date, setup: ContractSetup) -> Scenario:
    """A contract that delivers a share, such as its odd lots, can be listed only beside that share."""
    named = read_code(bare.rules, setup.code)
    delivered = named.series.underlying if named and named.series.product.spot else setup.code
    share = () if delivered == setup.code else (ContractSetup(delivered, Decimal(100)),)
    return tried(bare, date=day, contracts=(setup, *share), products=())


class ProductForm(RowForm):
    section = "products"
    underlying = Text(_("Underlying"))
    price = Text(_("Spot price"))
    options = Checkbox(label=_("Options"))
    spread = Checkbox(label=_("Calendar spread"))

    def read(self, bare: Scenario, writer: Language, earlier: Collection[str]) -> ProductSetup | None:
        _, row = self._, self.values
        with self.errors_at("underlying", _("Product {number}", number=self.number)):
            name = typed.read_code(row.underlying)
            if name in earlier:
                raise Unreadable(_("{code} is listed twice.", code=name))
            setup = ProductSetup(name, Decimal(100), options=row.options, spread=row.spread)
            ticks = products.ticks_of(tried(bare, products=(setup,)), name)
            return replace(setup, price=figures.read_base_price(_, writer, row.price, ticks) if row.price else None)
        return None


class UserForm(RowForm):
    section, new_row = "users", {"role": "broker"}
    member = Text(_("Member"))
    name = Text(_("User"))
    role = Text(_("Role"))
    accounts = Text(_("Accounts"))

    def read(self, bare: Scenario, stored: Scenario, earlier: Collection[str]) -> UserSetup | None:
        """Accounts that were not edited stay as they are, even if one has a comma in it."""
        _, row = self._, self.values
        if not (row.member or row.name or row.accounts):
            return None
        with self.errors_at("name" if row.member else "member", _("User {number}", number=self.number)):
            if not row.member or not row.name:
                raise Unreadable(_("Give both a member and a user name."))
            if row.name in earlier:
                raise Unreadable(_("{code} is listed twice.", code=row.name))
            unedited = (user.accounts for user in stored.users if ", ".join(user.accounts) == row.accounts)
            accounts = next(unedited, tuple(filter(None, map(str.strip, re.split("[,;]", row.accounts)))))
            before = next((user for user in stored.users if user.name == row.name), BOOK_USER)
            user = replace(before, name=row.name, member=row.member, role=row.role)
            return tried(bare, users=(replace(user, accounts=accounts or (str(self.number),)),)).users[0]
        return None


class NewsForm(RowForm):
    section = "news"
    text = Text(_("News"))
    turkish = Text(_("In Turkish, if it differs"))
    at = Text(_("Time"))
    percent = Text(_("Price move, %"))
    underlying = Text(_("What moves"))  # with none, the whole market moves

    def read(self, bare: Scenario, day: dt.date, listings: dict[str, Listing]) -> list[Timed]:
        _, row, steps = self._, self.values, list[st.Step]()
        if not (row.at or row.text or row.turkish or row.percent):
            return []
        place = _("News {number}", number=self.number)
        with self.errors_at("text", place):
            if row.text or row.turkish:
                story = st.AnnounceStep(text=row.text or row.turkish, tr=st.NewsWords(row.turkish))
                steps += tried(bare, steps=(story,)).steps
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
            at = dt.datetime.combine(day, figures.read_time(_, row.at))
            return [(at, step) for step in steps]
        return []
