"""Lists the members of scml's classes, and plays the manual's Python agent, given as JSON text."""

import json
import sys
from collections.abc import Iterable
from typing import Any

from scml import oneshot


def members(names: Iterable[str]) -> list[str]:
    return sorted(name for name in names if not name.startswith("_"))


def deals_of(source: str) -> int:
    """The agreements that the class `Simple` reaches with itself. A throw ends this script."""
    scope: dict[str, Any] = {"__name__": __name__}
    exec(source, scope)
    globals()["Simple"] = scope["Simple"]
    world_class = oneshot.SCML2024OneShotWorld
    config = world_class.generate([scope["Simple"]], n_steps=5, n_agents_per_process=2)
    world = world_class(
        **config, no_logs=True, ignore_agent_exceptions=False, ignore_negotiation_exceptions=False
    )
    world.run()
    return sum(1 for negotiation in world.saved_negotiations if negotiation["agreement"])


def main() -> None:
    found = {
        "agent": members([*vars(oneshot.OneShotAgent), *vars(oneshot.OneShotSyncAgent)]),
        "awi": members(dir(oneshot.OneShotAWI)),
        "ufun": members(vars(oneshot.OneShotUFun)),
        "deals": deals_of(json.load(sys.stdin)),
    }
    print(json.dumps(found))


if __name__ == "__main__":
    main()
