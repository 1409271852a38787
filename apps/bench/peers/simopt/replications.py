"""Times simoptlib's replications. Reads their number by problem, and prints the times, as JSON."""

import json
import os
import sys
import time
from importlib.metadata import version

# Its fastest option, which must be chosen before the generator is imported.
os.environ["MRG32K3A_BACKEND"] = "rust"

from mrg32k3a.mrg32k3a import MRG32k3a  # noqa: E402
from simopt.base import Solution  # noqa: E402
from simopt.models.mm1queue import MM1MinMeanSojournTime  # noqa: E402
from simopt.models.sscont import SSContMinCost  # noqa: E402

PROBLEMS = {"SSCONT-1": SSContMinCost, "MM1-1": MM1MinMeanSojournTime}


def measure(name: str, replications: int) -> dict[str, float]:
    """Replicates the initial solution on stream 0."""
    problem = PROBLEMS[name]()
    solution = Solution(problem.factors["initial_solution"], problem)
    generators = [MRG32k3a(s_ss_sss_index=[0, place, 0]) for place in range(problem.model.n_rngs)]
    solution.attach_rngs(generators, copy=False)
    start = time.process_time()
    problem.simulate(solution, replications)
    mean = float(solution.objectives_mean[0])
    return {"seconds": time.process_time() - start, "mean": mean}


def main() -> None:
    job = json.load(sys.stdin)
    for name in job:
        measure(name, 50)
    measurements = [measure(name, replications) for name, replications in job.items()]
    json.dump({"name": f"simoptlib {version('simoptlib')}", "problems": measurements}, sys.stdout)


if __name__ == "__main__":
    main()
