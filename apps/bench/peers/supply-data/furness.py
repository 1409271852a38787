"""Times Furness's iteration in numpy. Reads the workload and prints the measurements, as JSON."""

import json
import sys
import time
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
TOLERANCE = 1e-10


def by_matrix(supply: Array, demand: Array, flow: Array) -> int:
    """Scales the rows and columns themselves, in place."""
    for passes in range(1, 10**6):
        flow *= (supply / flow.sum(axis=1))[:, None]
        ratios = flow.sum(axis=0) / demand
        if np.abs(ratios - 1).max() <= TOLERANCE:
            return passes
        flow /= ratios
    raise RuntimeError("no convergence")


def by_factors(supply: Array, demand: Array, flow: Array) -> int:
    """Scales a factor for each row and column, so that BLAS does the work."""
    columns = np.ones(len(demand))
    for passes in range(1, 10**6):
        rows = supply / (flow @ columns)
        ratios = (rows @ flow) * columns / demand
        if np.abs(ratios - 1).max() <= TOLERANCE:
            flow *= rows[:, None]
            flow *= columns
            return passes
        columns /= ratios
    raise RuntimeError("no convergence")


def main() -> None:
    """Gives the fastest of three runs of each form, by the clock."""
    workload = json.load(sys.stdin)
    supply, demand, distance = (np.array(workload[key]) for key in ("supply", "demand", "distance"))
    results = []
    for beta in workload["betas"]:
        forms = []
        for balance in (by_matrix, by_factors):
            times = []
            for _ in range(3):
                start = time.perf_counter()
                flow = np.exp(-beta * distance)
                passes = balance(supply, demand, flow)
                mean = float(np.vdot(flow, distance) / supply.sum())
                times.append(time.perf_counter() - start)
            forms.append({"seconds": min(times), "passes": passes, "meanDistance": mean})
        results.append(forms)
    json.dump(results, sys.stdout)


main()
