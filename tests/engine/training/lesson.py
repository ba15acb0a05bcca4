"""Small scenarios with tasks, written as TOML."""

from engine.simulation.reading import read_scenario

HEAD = """
format = 1
date = 2026-12-21
start = {start}
student = "{student}"
contracts = [{{ code = "F_GARAN1226", base_price = 8.20 }}]
users = [
  {{ name = "you", member = "AAA", accounts = ["1", "2"] }},
  {{ name = "other", member = "BBB", accounts = ["9"] }},
]
steps = [
  {{ at = 09:20:00, do = "enter", ref = "mine", user = "you", side = "buy", quantity = 30, price = 8.10 }},
  {{ do = "enter", ref = "offer", user = "other", side = "sell", quantity = 10, price = 8.30 }},
  {steps}
]
{more}
"""


def lesson(*tasks, start="10:00:00", student="you", steps="", more=""):
    head = HEAD.format(start=start, student=student, steps=steps, more=more)
    return read_scenario(head + "".join(f"[[tasks]]\n{task}\n" for task in tasks))
