"""`viop contracts`: list what a contract master or an equity bulletin holds."""

import json
import sys
from argparse import Namespace
from collections.abc import Iterator
from decimal import Decimal

from msgspec import to_builtins
from msgspec.structs import asdict

from engine.reference.contracts import Contract
from engine.reference.prices import to_decimal
from engine.simulation.errors import ScenarioError
from engine.simulation.scenario import Scenario
from engine.simulation.writing import write_scenario
from workstation.i18n.language import Language, language
from workstation.tables.master.files import LARGEST_FILE
from workstation.tables.master.importing import read_master

UNREADABLE = 2


def contracts(arguments: Namespace) -> int:
    _, path = language(arguments.language), arguments.file
    try:
        with path.open("rb") as file:
            master = read_master(file.read(LARGEST_FILE + 1), path.name, arguments.date)
    except OSError as error:
        print(f"{path}: {error.strerror}", file=sys.stderr)
        return UNREADABLE
    except ScenarioError as error:
        for line in error.worded(_.translate).split("\n"):
            print(f"{path}: {line}", file=sys.stderr)
        return UNREADABLE
    for note in master.notes:
        print(f"{path}: {note.worded(_.translate)}", file=sys.stderr)
    if arguments.scenario:
        print(write_scenario(master.scenario), end="")
    elif arguments.json:
        print("\n".join(json.dumps(_as_data(contract)) for contract in master.scenario.listed()))
    else:
        print("\n".join(_table(_, master.scenario)))
    return 0


def _as_data(contract: Contract) -> dict[str, object]:
    def price(units: int) -> str:
        return f"{contract.decimal(units):f}"

    option, security = contract.option, contract.security
    if security:
        return {
            "code": contract.code,
            "type": "security",
            "base_price": price(contract.base_price) if contract.base_price else None,
            "tick": price(contract.ticks.at(contract.base_price)),
            "limits": [price(limit) for limit in _limits(contract)] or None,
            "timetable": contract.timetable,
            **to_builtins(asdict(security)),
        }
    return {
        "code": contract.code,
        "type": "option" if option else "spread" if contract.legs else "future",
        "kind": contract.kind,
        "underlying": contract.underlying,
        "expiry": str(contract.expiry),
        "maturity": str(contract.maturity or contract.expiry),
        "size": f"{_size(contract):f}",
        "currency": contract.currency,
        "base_price": price(contract.base_price),
        "tick": price(contract.ticks.at(contract.base_price)),
        "ticks": [[price(start), price(tick)] for start, tick in contract.ticks.bands],
        "limits": [price(limit) for limit in _limits(contract)] or None,
        "max_quantity": contract.max_quantity,
        "underlying_price": price(contract.underlying_price),
        "right": option and option.right,
        "strike": option and f"{to_decimal(option.strike, option.decimals):f}",
        "legs": contract.legs,
        "flexible": contract.flexible,
        "adjusted": contract.adjusted,
        "physical": contract.physical,
    }


def _table(_: Language, scenario: Scenario) -> Iterator[str]:
    rows = [
        [
            *(_("Contract"), _("Expiry"), _("Contract size"), _("Tick"), _("Base price")),
            *(_("Lower limit"), _("Upper limit"), _("Largest order"), _("Currency code")),
        ]
    ]
    for contract in scenario.listed():
        prices = (contract.ticks.at(contract.base_price), contract.base_price, *(_limits(contract) or (None, None)))
        rows.append(
            [
                *(contract.code, "-" if contract.security else _.date(contract.expiry), _.number(_size(contract))),
                *("-" if units is None else _.price(contract, units) for units in prices),
                *(_.number(contract.max_quantity), contract.currency),
            ]
        )
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for code, *cells in rows:
        yield "  ".join([code.ljust(widths[0]), *map(str.rjust, cells, widths[1:])])
    yield "\n" + _("Contracts on {date}: {count}", date=_.date(scenario.date), count=len(rows) - 1)


def _limits(contract: Contract) -> tuple[int, ...]:
    return contract.limits(contract.base_price, contract.limit_percent) if contract.limited else ()


def _size(contract: Contract) -> Decimal:
    return Decimal(f"{contract.size.normalize():f}")
