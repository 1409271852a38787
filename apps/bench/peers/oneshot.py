"""Times the official simulator. Reads the workload as JSON and prints the measurement as JSON."""

import json
import random
import sys
import time
import warnings
from importlib.metadata import version

import numpy
from scml.oneshot import (
    EqualDistOneShotAgent,
    GreedyOneShotAgent,
    RandDistOneShotAgent,
    SCML2024OneShotWorld,
)
from scml.std import GreedyStdAgent, SCML2024StdWorld, SyncRandomStdAgent

GAMES = {
    "oneshot": (
        SCML2024OneShotWorld,
        [GreedyOneShotAgent, RandDistOneShotAgent, EqualDistOneShotAgent],
    ),
    "standard": (SCML2024StdWorld, [GreedyStdAgent, SyncRandomStdAgent]),
}

# No logs, no threads for calls, no timers, and the least record-keeping that still plays.
FASTEST = {
    "fast": True,
    "sync_calls": True,
    "neg_step_time_limit": float("inf"),
    "neg_hidden_time_limit": float("inf"),
    "time_limit": float("inf"),
    "saved_details_level": 0,
    "save_unresolved_breaches": False,
}


def play(game: str, seed: int, days: int, per_level: list[int]) -> float:
    """Generates and plays one world, and returns its mean score."""
    world_type, agents = GAMES[game]
    random.seed(seed)
    numpy.random.seed(seed)
    levels = [level for level, size in enumerate(per_level) for _ in range(size)]
    config = world_type.generate(
        agent_types=[agents[seat % len(agents)] for seat in range(len(levels))],
        agent_processes=levels,
        n_processes=len(per_level),
        n_steps=days,
        **FASTEST,
    )
    world = world_type(**config)
    world.run()
    return float(numpy.mean(list(world.scores().values())))


def main() -> None:
    warnings.simplefilter("ignore")
    work = json.load(sys.stdin)
    seeds = range(work["firstSeed"], work["firstSeed"] + work["worlds"])
    start = time.process_time()
    scores = [play(work["game"], seed, work["days"], work["perLevel"]) for seed in seeds]
    measurement = {
        "name": f"scml {version('scml')}",
        "milliseconds": 1000 * (time.process_time() - start) / len(seeds),
        "meanScore": sum(scores) / len(scores),
    }
    json.dump(measurement, sys.stdout)


if __name__ == "__main__":
    main()
