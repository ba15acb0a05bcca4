"""The words for each rule: what happened, why, and where the rule comes from.

Every module here with a `RULES` table is taken in.
"""

from importlib import import_module
from pkgutil import iter_modules

from workstation.words.rules.sources import Rule

ALL_RULES: dict[str, Rule] = {
    name: rule
    for module in iter_modules(__path__)
    for name, rule in getattr(import_module(f"{__name__}.{module.name}"), "RULES", {}).items()
}
