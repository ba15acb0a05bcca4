from decimal import Decimal

import pytest

from workstation.drills.lab_book import LabBook, read_tick
from workstation.i18n.language import language
from workstation.tables.books import BookTable

EN = language("en")
ORDERS = [("buy", 10, Decimal("8.30")), ("sell", 1500, Decimal("8.20"))]


def lab_book(text):
    return LabBook(EN, read_tick(EN, "0.01", "rulebook"), text)


def orders(book):
    assert book.problems == {}
    return [(order.side, order.quantity, book.contract.decimal(order.price)) for _, order in book.orders]


BOOKS = [
    "Sell, Price, Buy\n, 8.30, 10\n1500, 8.20,",
    "Sell, Price, Buy\n0, 8,30, 10\n1500, 8,20, 0",
    "Sell,Price,Buy\n0,8.30,10\n1500,8.20,0",
    "Sell Price Buy\n- 8.30 10\n1500 8.20 -",
    "Sell qty Price Buy qty\n- 8.30 10\n1500 8.20 -",
    "Price\tBuy\tSell\n8.30\t10\n8.20\t\t1,500",
    "Side, Price, Size\nBuy, 8.30, 10\nSell, 8.20, 1500",
    "Side, Price, Size\nbuy 8.30 10\nsell 8.20 1500",
    'Yön,Fiyat,Lot\nAlış,"₺8,30",10\nSatış,"8,20 TL",1.500',
    "Yön Fiyat Lot\nAlış 8,30 ₺ 10\nSatış TL 8,20 1.500",
    "Kitap 2026\n\nSaat;Lot;Not;Fiyat (₺);Yön\n09:21;10;ilk;8,30 ₺;A\n09:22;1.500;;8,20 ₺;S",
    "\tSatış Miktarı\tFiyat ₺\tAlış Miktarı\tKümülatif alış\n\t\t8,30\t10\t10\n\t1500\t8,20\t\t10",
    "Bid size;Bid;Ask;Ask size\n10;8.30;8.20;1500",
    "Alış Fiyatı;Alış Lot;Satış Fiyatı;Satış Lot\n8,30;10;8,20;1500",
    "Emir;Lot;Alış;Satış;Lot;Emir\n3;10;8,30;8,20;1500;7",
    "Sell;Level;Buy\n;8.30;10\n1500;8.20;",
    "Side;Amount;Price;Qty\nbuy;83;8.30;10\nsell;12300;8.20;1500",
    "Buy total\tBuy\tPrice\tSell\tSell total\tSide\n10\t10\t8.30\t\t1,500\tSell\n10\t\t8.20\t1,500\t1,500\tSell",
    "Quantity;Price;Quantity\n10;8.30;\n;8.20;1500",
    "Type;Price;Qty;Trader\nbuy;8.30;10;Ece\nsell;8.20;1500;Can",
    "Side;Price;How many\nbuy;8.30;10\nSide;Price;How many\nsell;8.20;1500",
    "| Price | Sell | Buy |\n|---|---|---|\n| 8.30 | | 10 |\n| 8.20 | 1500 | |",
    "What;How many;At\nbuy;10;8.30\nsell;1500;8.20",
    "F_GARAN1226 buy 10 ₺8.30\nsell 1500 8.20",
    "10\t8.30\t\n\t8.20\t1500",
]


@pytest.mark.parametrize("text", BOOKS)
def test_columns_are_found_by_name_in_any_order(text):
    assert orders(lab_book(text)) == ORDERS


@pytest.mark.parametrize("text", BOOKS)
def test_a_nudge_keeps_the_line_in_the_tables_columns(text):
    book = lab_book(text)
    nudged = orders(lab_book(book.nudged(book.orders[0][0], 0, 1, 5)))
    assert nudged[0] == ("buy", 15, Decimal("8.31"))
    assert len(nudged) == 2


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ("Sell;Price;Buy;Time\n1;8;2;09:20", "Sell quantity · Price · Buy quantity · Not used"),
        ("1;8;2", "Buy quantity · Price · Sell quantity"),
        ("What;How many;At\nbuy;10;8.30", "Side · Quantity · Price"),
    ],
)
def test_the_lab_says_how_it_read_the_columns(text, columns):
    assert lab_book(text).how_read == f"The columns were read as: {columns}."
    assert lab_book("buy 1 8").how_read == ""


@pytest.mark.parametrize(
    "text",
    ["Sell Price Buy\n1 8 2\n9 20", "Code;Side;Qty;Price\nF_A;buy;1;8\nF_B;buy;1;8", "Side;Qty;Price\nb;1;8\nb;1;8;2"],
    ids=["an empty cell among spaces", "another contract", "a cell too many"],
)
def test_a_line_that_could_be_misread_is_left_out(text):
    assert list(lab_book(text).problems) == [3]


def test_the_tickets_list_follows_a_header_too():
    def lines(text):
        return BookTable(text, after_price=("validity", "until")).plain_lines()

    assert lines("Fiyat\tYön\tLot\tSüre\n8,25\tAlış\t10\tİKG") == [(2, "Alış; 10; 8,25; İKG")]
    assert lines("Side\tQuantity\tPrice\tTIF\nbuy\t10\t8.25\tGTC") == [(2, "buy\t10\t8.25\tGTC")]
