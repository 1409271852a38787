"""Times one winner among built-in agents in the official simulator. JSON in, JSON out."""

import contextlib
import json
import random
import sys
import time
import warnings
from typing import Any

import numpy
from haggle_bridge import to_world
from negmas.helpers import get_class
from oneshot import FASTEST, GAMES


def play(winner: type, scenario: dict[str, Any], seat: int) -> float:
    _, fillers = GAMES[scenario["game"]]
    places = range(len(scenario["factories"]))
    agents = [winner if place == seat else fillers[place % len(fillers)] for place in places]
    world = to_world(scenario, agents, None, **FASTEST)
    world.run()
    return float(list(world.scores().values())[seat])


def main() -> None:
    warnings.simplefilter("ignore")
    random.seed(0)
    numpy.random.seed(0)
    work = json.load(sys.stdin)
    with contextlib.redirect_stdout(sys.stderr):
        winner = get_class(work["winner"])
        start = time.perf_counter()
        scores = [play(winner, **fixture) for fixture in work["fixtures"]]
    milliseconds = 1000 * (time.perf_counter() - start) / len(scores)
    json.dump({"milliseconds": milliseconds, "score": sum(scores) / len(scores)}, sys.stdout)


if __name__ == "__main__":
    main()
