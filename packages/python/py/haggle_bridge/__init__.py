"""Haggle's agents and scenarios in the official SCML simulator."""

from importlib import import_module
from typing import TYPE_CHECKING

from .protocol import BridgeError

if TYPE_CHECKING:
    from .guest.agent import HaggleOneShotAgent, HaggleStdAgent
    from .scenarios import to_scenario, to_world

__all__ = ["BridgeError", "HaggleOneShotAgent", "HaggleStdAgent", "to_scenario", "to_world"]


def __getattr__(name: str) -> object:
    """Importing scml takes seconds, so it waits for a name that needs it."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from .versions import require_supported

    require_supported()
    module = ".scenarios" if name.startswith("to_") else ".guest.agent"
    return getattr(import_module(module, __name__), name)
