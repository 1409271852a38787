"""Times scml's 2021 world. Reads the workload as JSON and prints the measurement as JSON."""

import json
import random
import sys
import time
import warnings
from importlib.metadata import version

import numpy
from scml.scml2020 import (
    DecentralizingAgent,
    MarketAwareIndDecentralizingAgent,
    SatisficerAgent,
    SCML2021World,
)

AGENTS = [DecentralizingAgent, MarketAwareIndDecentralizingAgent, SatisficerAgent]

# No logs, no threads for calls, no timers, and the least record-keeping that still plays.
FASTEST = {
    "compact": True,
    "no_logs": True,
    "neg_time_limit": float("inf"),
    "neg_step_time_limit": float("inf"),
    "time_limit": float("inf"),
    "saved_details_level": 0,
    "save_negotiations": False,
    "save_unresolved_breaches": False,
}
# Passing any of the mechanism's options drops scml's own, so those are restated.
MECHANISM = {"sync_calls": True, "end_on_no_response": True, "dynamic_entry": False}


def play(seed: int, days: int, per_level: list[int]) -> tuple[int, int]:
    """Generates and plays one world, and counts its negotiations and their rounds."""
    random.seed(seed)
    numpy.random.seed(seed)
    levels = [level for level, size in enumerate(per_level) for _ in range(size)]
    config = SCML2021World.generate(
        agent_types=[AGENTS[seat % len(AGENTS)] for seat in range(len(levels))],
        agent_processes=levels,
        n_processes=len(per_level),
        n_steps=days,
        mechanisms={"negmas.sao.SAOMechanism": {**MECHANISM, "max_wait": len(levels) * days // 2}},
        **FASTEST,
    )
    world = SCML2021World(**config)
    world.run()
    rounds = (world.stats[f"n_negotiation_rounds_{end}"] for end in ("successful", "failed"))
    return sum(world.stats["n_negotiations"]), sum(map(sum, rounds))


def main() -> None:
    warnings.simplefilter("ignore")
    work = json.load(sys.stdin)
    start = time.process_time()
    negotiations, rounds = play(work["firstSeed"], work["days"], work["perLevel"])
    measurement = {
        "name": f"scml {version('scml')}",
        "milliseconds": 1000 * (time.process_time() - start),
        "negotiations": int(negotiations),
        "rounds": int(rounds),
    }
    json.dump(measurement, sys.stdout)


if __name__ == "__main__":
    main()
