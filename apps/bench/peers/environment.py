"""Times the official OneShot environment. Reads the work as JSON and prints the result as JSON."""

import json
import sys
import time
import warnings
from importlib.metadata import version

import numpy
from oneshot import FASTEST
from scml.oneshot.context import FixedPartnerNumbersOneShotContext
from scml.oneshot.rl.action import FlexibleActionManager
from scml.oneshot.rl.env import OneShotEnv
from scml.oneshot.rl.observation import FlexibleObservationManager


def main() -> None:
    warnings.simplefilter("ignore")
    work = json.load(sys.stdin)
    start = time.process_time()
    context = FixedPartnerNumbersOneShotContext(n_steps=work["days"], world_params=dict(FASTEST))
    env = OneShotEnv(
        action_manager=FlexibleActionManager(context=context, extra_checks=False),
        observation_manager=FlexibleObservationManager(context=context, extra_checks=False),
        context=context,
        extra_checks=False,
    )
    env.action_space.seed(0)
    steps = 0
    for seed in range(work["episodes"]):
        numpy.random.seed(seed)
        env.reset(seed=seed)
        terminated = False
        while not terminated:
            _, _, terminated, _, _ = env.step(env.action_space.sample())
            steps += 1
    stepping = {
        "name": f"scml {version('scml')}",
        "steps": steps,
        # Its episodes stop as the last day begins.
        "days": work["episodes"] * (work["days"] - 1),
        "seconds": time.process_time() - start,
    }
    json.dump(stepping, sys.stdout)


if __name__ == "__main__":
    main()
