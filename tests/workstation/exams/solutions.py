"""The solutions of a paper's practical tasks, as the requests that a screen would send."""

import json

from engine.simulation.reading import read_scenario
from engine.training.simulation import MarkedSimulation
from tools.exams import sql


def tasks(server, attempt):
    """By item number."""
    rows = sql(server, "SELECT number, scenario FROM exams_item WHERE attempt_id = ? AND scenario != ''", attempt)
    return {number: _requests(source) for number, source in sorted(rows)}


def open_task(student, attempt, number):
    return student.terminal(student.get(f"/exams/attempts/{attempt}/{number}/").url.path)


def solve(student, attempt, number, requests):
    with open_task(student, attempt, number) as terminal:
        for do, fields in requests:
            terminal.do(do, **fields)
        return terminal


def _requests(source):
    simulation = MarkedSimulation(read_scenario(source), 0)
    simulation.open()
    simulation.run_until(simulation.clock + 12 * 3600 * 1000)
    requests = []
    for step in json.loads(source)["tasks"][0]["solution"]:
        fields = {key: str(value) if key == "quantity" else value for key, value in step.items() if value is not None}
        do, order = fields.pop("do"), simulation.refs.get(fields.pop("ref"))
        if stop := fields.get("stop"):
            fields["stop"] = stop | {"price": str(stop["price"])}
        if do == "report_trade":
            do, fields = "submit", {"sheet": "reports", "form": "report", "fields": fields}
        elif do == "apply_to_cancel":
            do, fields = "submit", {"sheet": "applications", "form": "apply", "fields": {"order": str(order)}}
        elif do != "enter":
            fields.pop("contract", None)
            fields |= {"orders": [order]} if do == "activate" else {"order": order}
        requests.append((do, fields))
    return requests
