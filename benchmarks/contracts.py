"""How long a whole market takes to load, and whether an order costs more in it than in a single contract.

python benchmarks/contracts.py [viopms_YYYYMMDD.csv] [--json]
"""

import sys
from pathlib import Path

if __name__ == "__main__":  # a script's own folder comes first in the path, where engine.py would hide the package
    sys.path[0] = str(Path(__file__).resolve().parent.parent)

import argparse
import json
from decimal import Decimal
from random import Random
from statistics import median
from time import process_time

from msgspec.structs import replace

from engine.market import commands as cmd
from engine.reference.times import MINUTE, instant
from engine.simulation import bundled
from engine.simulation.contracts import ContractSetup
from engine.simulation.reading import read_scenario
from engine.simulation.scenario import Scenario, UserSetup
from engine.simulation.simulation import Simulation
from engine.simulation.writing import write_scenario
from workstation.tables.master.importing import read_master

ORDERS = 5_000
ROUNDS = 9


def opened(scenario: Scenario) -> Simulation:
    simulation = Simulation(replace(scenario, bots=None, steps=(), users=(UserSetup("u", "AAA", ("1",)),)), 0)
    simulation.open()
    simulation.run_until(instant(scenario.date) + 600 * MINUTE)
    return simulation


def cost(simulation: Simulation, code: str, seed: int) -> float:
    """Microseconds for each order, about half of which trade."""
    random, contract = Random(seed), simulation.venue.listings[code].contract
    prices = [contract.decimal(contract.ticks.step(contract.base_price, n)) for n in range(-5, 6)]
    orders = [
        cmd.Enter(simulation.clock, "u", code, "buy" if n % 2 else "sell", random.randint(1, 9), random.choice(prices))
        for n in range(ORDERS)
    ]
    began = process_time()
    for order in orders:
        simulation.exchange.apply(order)
    return (process_time() - began) / ORDERS * 1e6


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("master", nargs="?", type=Path, help="by default the bundled whole market")
    parser.add_argument("--json", action="store_true")
    arguments = parser.parse_args()
    began, path = process_time(), arguments.master
    source = (
        write_scenario(read_master(path.read_bytes(), path.name).scenario) if path else bundled.source("whole-market")
    )
    whole = opened(scenario := read_scenario(source))
    loading = process_time() - began
    one = next(contract for contract in scenario.listed() if contract.series == "F_XU030")
    base: Decimal = one.decimal(one.base_price)
    single = opened(replace(scenario, contracts=(ContractSetup(one.code, base),), products=()))
    costs = [(cost(single, one.code, n), cost(whole, one.code, n)) for n in range(ROUNDS)]
    figures = {
        "contracts": len(scenario.listed()),
        "load_seconds": round(loading, 2),
        "order_microseconds": round(median(many for _, many in costs), 1),
        "order_ratio": round(median(many / alone for alone, many in costs), 2),
    }
    print(json.dumps(figures) if arguments.json else "\n".join(f"{name}: {value}" for name, value in figures.items()))


if __name__ == "__main__":
    main()
