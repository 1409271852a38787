"""What Haggle can start Python for. All but the host answer one request and exit."""

import itertools
import json
import os
import random
import sys
import warnings
from collections.abc import Callable

from . import league
from .protocol import REPLIES, BridgeError, Json, to_line
from .versions import installed, require_supported


def check(_: Json) -> Json:
    require_supported()
    packages = {name: installed(name) for name in ("scml", "negmas", "scml-agents")}
    return {"Python": sys.version.split()[0], **packages}


def list_finalists(_: Json) -> Json:
    return list(league.finalists())


def export(request: Json) -> Json:
    """A world from the official generator, as a scenario."""
    require_supported()
    from scml.oneshot import RandomOneShotAgent

    from .scenarios import WORLDS, to_scenario

    _seed(request["seed"])
    options = {"n_steps": request["days"]} if "days" in request else {}
    seats = [level for level, size in enumerate(request.get("perLevel", ())) for _ in range(size)]
    if seats:
        options |= {"agent_processes": seats, "n_processes": len(request["perLevel"])}
    world_type = WORLDS[request["game"]]
    agents = [RandomOneShotAgent] * max(1, len(seats))
    return to_scenario(world_type(**world_type.generate(agents, **options)))


def play(request: Json) -> Json:
    """Plays a scenario in the official simulator, and returns the seats' scores."""
    require_supported()
    from .guest.agent import HaggleOneShotAgent, HaggleStdAgent
    from .host.loading import Library, Target, try_params
    from .scenarios import to_world

    scenario, seed = request["scenario"], request["seed"]
    wrapper = HaggleOneShotAgent if scenario["game"] == "oneshot" else HaggleStdAgent
    edition = Library().edition()
    types: list[type] = []
    params = []
    for agent in request["agents"]:
        if entry := agent["entry"]:
            types.append(edition.agent_class(Target(**entry["target"])))
            params.append(entry["params"])
            try_params(types[-1], params[-1])
        else:
            types.append(wrapper)
            params.append({"agent": agent["name"], "seed": seed})
    _seed(seed)
    world = to_world(scenario, types, params, sync_calls=True, time_limit=float("inf"))
    try:
        world.run()
    except Exception as error:
        raise BridgeError("python/world", f"The official world stopped on {error!r}.") from error
    names = itertools.cycle(agent["name"] for agent in request["agents"])
    seats = [
        {
            "id": seat,
            "level": world.agent_profiles[seat].level,
            "agent": name,
            "score": float(score),
        }
        for (seat, score), name in zip(world.scores().items(), names, strict=False)
    ]
    return {"scml": installed("scml"), "seats": seats}


def _seed(seed: int) -> None:
    import numpy

    random.seed(seed)
    numpy.random.seed(seed % 2**32)


COMMANDS: dict[str, Callable[[Json], Json]] = {
    "check": check,
    "finalists": list_finalists,
    "export": export,
    "play": play,
}


def main(name: str) -> None:
    if not sys.warnoptions:
        warnings.simplefilter("ignore")
    if name == "host":
        from .host.keeper import keep

        keep()
    try:
        reply = {"answer": COMMANDS[name](json.load(sys.stdin))}
    except BridgeError as error:
        reply = error.as_reply()
    with os.fdopen(REPLIES, "wb") as replies:
        replies.write(to_line(reply))
