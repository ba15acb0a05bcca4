"""What the benchmarks that print a list of figures share."""

import argparse
import json
from collections.abc import Mapping


def parser(description: str | None) -> argparse.ArgumentParser:
    made = argparse.ArgumentParser(description=description, formatter_class=argparse.RawDescriptionHelpFormatter)
    made.add_argument("--json", action="store_true", help="print one line of JSON")
    return made


def show(figures: Mapping[str, float], *, as_json: bool) -> None:
    print(json.dumps(figures) if as_json else "\n".join(f"{name:28}{value:12,}" for name, value in figures.items()))
