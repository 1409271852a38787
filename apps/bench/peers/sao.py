"""Times NegMAS. Reads the workload as JSON and prints the measurement as JSON."""

import json
import sys
import time
import warnings
from importlib.metadata import version

from negmas import (
    AspirationNegotiator,
    LinearAdditiveUtilityFunction,
    SAOMechanism,
    make_issue,
    make_os,
)
from negmas.preferences.value_fun import TableFun

# No threads for calls, no timers, no callbacks and no checks.
FASTEST = {
    "sync_calls": True,
    "hidden_time_limit": float("inf"),
    "extra_callbacks": False,
    "check_offers": False,
}


def negotiate(parties: list[list[list[float]]], steps: int, fastest: bool) -> SAOMechanism:
    """Builds and plays one negotiation."""
    issues = [
        make_issue([f"v{value}" for value in range(len(worths))], name=f"i{issue}")
        for issue, worths in enumerate(parties[0])
    ]
    space = make_os(issues)
    mechanism = SAOMechanism(outcome_space=space, n_steps=steps, **(FASTEST if fastest else {}))
    for tables in parties:
        values = [
            TableFun({f"v{value}": worth for value, worth in enumerate(worths)})
            for worths in tables
        ]
        ufun = LinearAdditiveUtilityFunction(
            values, weights=[1.0] * len(values), outcome_space=space, reserved_value=0.0
        )
        mechanism.add(AspirationNegotiator(), ufun=ufun)
    mechanism.run()
    return mechanism


def main() -> None:
    warnings.simplefilter("ignore")
    work = json.load(sys.stdin)
    start = time.process_time()
    played = [negotiate(parties, work["steps"], work["fastest"]) for parties in work["scenarios"]]
    seconds = time.process_time() - start
    measurement = {
        "name": f"negmas {version('negmas')}",
        "seconds": seconds,
        "offers": [len(mechanism.trace) for mechanism in played],
    }
    json.dump(measurement, sys.stdout)


if __name__ == "__main__":
    main()
