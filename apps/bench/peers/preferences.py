"""Times NegMAS's utility functions. Reads the tables as JSON and prints the measurement as JSON."""

import json
import sys
import time
import warnings
from importlib.metadata import version

from negmas import LinearAdditiveUtilityFunction, make_issue, make_os, pareto_frontier
from negmas.preferences.value_fun import TableFun

EVALUATIONS = 300_000


def build(tables: list[list[list[float]]]) -> list[LinearAdditiveUtilityFunction]:
    """One function for each party, from its worths by issue and value."""
    labels = [[f"v{place}" for place in range(len(table))] for table in tables[0]]
    space = make_os([make_issue(values, f"i{place}") for place, values in enumerate(labels)])
    return [
        LinearAdditiveUtilityFunction(
            values=[
                TableFun(dict(zip(values, table, strict=True)))
                for values, table in zip(labels, party, strict=True)
            ],
            weights=[1 / len(party)] * len(party),
            outcome_space=space,
        )
        for party in tables
    ]


def main() -> None:
    warnings.simplefilter("ignore")
    tables = json.load(sys.stdin)
    ufuns = build(tables)
    outcomes = list(ufuns[0].outcome_space.enumerate())

    # `eval` is the fastest way in: it skips the checks of a plain call.
    evaluate, some = ufuns[0].eval, outcomes[::100]
    start = time.process_time()
    for _ in range(EVALUATIONS // len(some)):
        for outcome in some:
            evaluate(outcome)
    evaluating = time.process_time() - start

    # Whatever it compiles on first use is compiled before the clock starts.
    pareto_frontier(ufuns, outcomes[:1000])
    start = time.process_time()
    frontier, _ = pareto_frontier(ufuns, outcomes)
    measurement = {
        "name": f"negmas {version('negmas')}",
        "frontierMilliseconds": 1000 * (time.process_time() - start),
        "frontierSize": len(frontier),
        "evaluationsPerSecond": EVALUATIONS / evaluating,
    }
    json.dump(measurement, sys.stdout)


if __name__ == "__main__":
    main()
