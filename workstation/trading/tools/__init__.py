"""The tools of the workstation and the desk. Each module here with a `TOOL` is one."""

from importlib import import_module
from pkgutil import iter_modules

from workstation.trading.tool import TOOLS


def install() -> None:
    modules = (import_module(f"{__name__}.{module.name}") for module in iter_modules(__path__))
    tools = (module.TOOL for module in modules if hasattr(module, "TOOL"))
    TOOLS.update((tool.name, tool) for tool in sorted(tools, key=lambda tool: tool.place))
