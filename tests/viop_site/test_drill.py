import json
import subprocess
import sys
from collections import Counter
from decimal import Decimal

import pytest

from viop_site.cli import main


@pytest.fixture
def drill(capsys):
    def run(*arguments):
        assert main(["drill", "auction", *map(str, arguments)]) == 0
        return capsys.readouterr().out

    return run


def by_hand(book):
    """The four steps, with nothing rounded."""

    def buying(price):
        return sum(quantity for limit, quantity in book["buys"] if Decimal(limit) >= price)

    def selling(price):
        return sum(quantity for limit, quantity in book["sells"] if Decimal(limit) <= price)

    prices = {Decimal(limit) for limit, _ in book["buys"] + book["sells"]}
    volume = max(min(buying(price), selling(price)) for price in prices)
    prices = [price for price in prices if min(buying(price), selling(price)) == volume]
    if len(prices) == 1:
        return prices[0], volume, "volume"
    surplus = min(abs(buying(price) - selling(price)) for price in prices)
    prices = [price for price in prices if abs(buying(price) - selling(price)) == surplus]
    if len(prices) == 1:
        return prices[0], volume, "surplus"
    if pressure := buying(min(prices)) - selling(max(prices)):
        return (max(prices) if pressure > 0 else min(prices)), volume, "pressure"
    return sum(prices) / len(prices), volume, "mean"


def test_every_key_is_what_the_rules_give_without_rounding_and_the_steps_come_up_equally(drill):
    books = [json.loads(line) for line in drill("--count", 1000, "--seed", 7, "--json").splitlines()]
    for book in books:
        answer = book["answer"]
        assert list(book) == ["tick", "buys", "sells", "answer"]
        assert (Decimal(answer["price"]), answer["quantity"], answer["decided_by"]) == by_hand(book)
        assert Decimal(answer["price"]) % Decimal(book["tick"]) == 0
    assert list(Counter(book["answer"]["decided_by"] for book in books).values()) == [250] * 4
    assert len({json.dumps(book) for book in books}) == 1000


def test_a_worksheet_names_its_seed_which_prints_it_again(drill):
    worksheet = drill("--count", 3)
    seed = worksheet.partition("(seed ")[2].partition(")")[0]
    assert drill("--count", 3, "--seed", seed) == worksheet != drill("--count", 3, "--seed", int(seed) + 1)


def test_the_key_has_a_page_of_its_own_and_speaks_the_language_asked_for(drill):
    answer = json.loads(drill("--count", 1, "--seed", 0, "--json"))["answer"]
    questions, key = drill("--count", 1, "--seed", 0, "--language", "tr").split("\f")
    line = f"1. Fiyat {answer['price'].replace('.', ',')}, miktar {answer['quantity']}"
    assert line in key
    assert line not in questions


def test_the_command_needs_no_django():
    script = "import sys, viop_site.cli as c; c.main(['drill', 'auction']); sys.exit('django' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True).returncode == 0
