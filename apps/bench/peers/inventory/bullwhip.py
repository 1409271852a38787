"""Times DeepBullwhip's vectorised engine on the paths of demand that it is sent."""

import json
import sys
import time
from importlib.metadata import version

import numpy as np
from deepbullwhip import SerialSupplyChain, VectorizedSupplyChain


def main() -> None:
    work = json.load(sys.stdin)
    demand = np.array(work["demand"])
    mean = np.full_like(demand, work["mean"])
    std = np.full_like(demand, work["standardDeviation"])
    chain = VectorizedSupplyChain()
    seconds = []
    for _ in range(work["repeats"]):
        start = time.process_time()
        chain.simulate(demand, mean, std)
        seconds.append(time.process_time() - start)
    # Its vectorised engine departs from its serial one, which is the reference.
    first_cost = SerialSupplyChain().simulate(demand[0], mean[0], std[0]).total_cost
    name = f"DeepBullwhip {version('deepbullwhip')}"
    print(json.dumps({"name": name, "seconds": seconds, "firstCost": first_cost}))


if __name__ == "__main__":
    main()
