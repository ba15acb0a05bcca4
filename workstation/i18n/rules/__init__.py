"""The words for each rule: what happened, why, and where the rule comes from.

Every module here with a `RULES` table is taken in.
"""

from importlib import import_module
from pkgutil import iter_modules

from engine.reference.editions import Market
from workstation.i18n.rules.restated import RESTATED
from workstation.i18n.rules.sources import IN_THE_GUIDE, Rule

ALL_RULES: dict[str, Rule] = {
    name: rule
    for module in iter_modules(__path__)
    for name, rule in getattr(import_module(f"{__name__}.{module.name}"), "RULES", {}).items()
}


def rule_in(market: Market, name: str) -> Rule:
    """The equity market has its own guide, and for some of the shared rules its own reasons."""
    rule = ALL_RULES[name]
    if market != "equity":
        return rule
    return RESTATED.get(name) or rule._replace(source=IN_THE_GUIDE.get(rule.source, rule.source))
