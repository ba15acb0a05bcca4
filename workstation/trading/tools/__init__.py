"""The tools of the workstation and the desk. Each module here with a `TOOL` is one."""

from importlib import import_module
from pkgutil import iter_modules

from workstation.trading.tool import GROUPS, TOOLS


def install() -> None:
    modules = (import_module(f"{__name__}.{module.name}") for module in iter_modules(__path__))
    tools = {module.TOOL.name: module.TOOL for module in modules if hasattr(module, "TOOL")}
    TOOLS.update((name, tools.pop(name)) for names in GROUPS.values() for name in names.split())
    assert not tools, f"These tools are in no group: {list(tools)}"
