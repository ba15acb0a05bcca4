"""The tools of the workstation and the desk. Each module here with a `SHEET` is one."""

from importlib import import_module
from pkgutil import iter_modules

from workstation.trading.tool import SHEETS


def install() -> None:
    modules = (import_module(f"{__name__}.{module.name}") for module in iter_modules(__path__))
    sheets = (module.SHEET for module in modules if hasattr(module, "SHEET"))
    SHEETS.update((sheet.name, sheet) for sheet in sorted(sheets, key=lambda sheet: sheet.place))
