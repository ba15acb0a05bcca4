"""The builder's form, exactly as it was typed."""

from typing import NamedTuple, TypeVar

from django.http import QueryDict
from msgspec import Struct

from workstation.web.forms import one_line


class ContractRow(Struct):
    """With no `product`, the `code` counts. `origin` is the code that the row has in the stored scenario."""

    product: str = "XU030"
    month: str = ""
    code: str = ""
    price: str = ""
    spot: str = ""
    bots: str = ""
    origin: str = ""


class ProductRow(Struct):
    underlying: str = ""
    price: str = ""
    options: str = ""
    spread: str = ""


class UserRow(Struct):
    member: str = ""
    name: str = ""
    role: str = "broker"
    accounts: str = ""


class NewsRow(Struct):
    at: str = ""
    text: str = ""
    turkish: str = ""
    percent: str = ""
    underlying: str = ""


Row = TypeVar("Row", ContractRow, ProductRow, UserRow, NewsRow)

# Together these stay within the settings' DATA_UPLOAD_MAX_NUMBER_FIELDS.
MOST_ROWS = {"contracts": 40, "products": 60, "users": 80, "news": 60}


class Draft(Struct):
    contracts: list[ContractRow]
    users: list[UserRow]
    news: list[NewsRow]
    products: list[ProductRow]
    language: str = ""  # the one in which the numbers were first written
    title: str = ""
    description: str = ""
    turkish_title: str = ""
    turkish_description: str = ""
    date: str = ""
    start: str = ""
    edition: str = ""
    timetable: str = ""
    product_bots: str = ""
    same_market: str = ""
    activity: str = ""
    volatility: str = ""
    book: str = ""
    book_at: str = ""
    book_gap: str = ""
    drop_steps: str = ""

    def add_row(self, section: str) -> None:
        if section == "contracts":
            self.contracts.append(ContractRow(bots="on"))
        elif section == "products":
            self.products.append(ProductRow())
        elif section == "users":
            self.users.append(UserRow())
        elif section == "news":
            self.news.append(NewsRow())

    def remove_row(self, name: str) -> None:
        for section in MOST_ROWS:
            rows = getattr(self, section)
            rows[:] = [row for n, row in enumerate(rows) if f"{section}-{n}" != name]


class Problem(NamedTuple):
    """`field` is the name of the input that it concerns, if any does."""

    field: str
    text: str


class Unreadable(Exception):
    """Its argument says what is wrong, in the reader's language."""


def posted(form: QueryDict) -> Draft:
    contracts, users = _rows(form, "contracts", ContractRow), _rows(form, "users", UserRow)
    draft = Draft(contracts, users, _rows(form, "news", NewsRow), _rows(form, "products", ProductRow))
    for name in set(Draft.__struct_fields__) - set(MOST_ROWS):
        text = form.get(name, "")
        many_lines = name in ("book", "description", "turkish_description")
        setattr(draft, name, text.replace("\r\n", "\n") if many_lines else one_line(text))
    return draft


def _rows(form: QueryDict, section: str, kind: type[Row]) -> list[Row]:
    names = [[f"{section}-{n}-{field}" for field in kind.__struct_fields__] for n in range(MOST_ROWS[section])]
    return [kind(*(one_line(form.get(name, "")) for name in row)) for row in names if any(map(form.__contains__, row))]
