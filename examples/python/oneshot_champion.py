"""OneShot's champion against the winners of 2024 and 2025, inside scml.

haggle python run examples/python/oneshot_champion.py PAIRS DAYS SEED
"""

import random
import statistics
import sys

import numpy
from haggle_bridge import HaggleOneShotAgent, to_scenario, to_world
from scipy.stats import t
from scml.oneshot import (
    EqualDistOneShotAgent,
    GreedyOneShotAgent,
    RandDistOneShotAgent,
    SCML2024OneShotWorld,
)
from scml_agents.scml2024.oneshot.team_miyajima_oneshot import CautiousOneShotAgent
from scml_agents.scml2025.oneshot.takafam import Rchan
from scml_agents.scml2025.oneshot.team_284 import AlmostEqualAgent
from scml_agents.scml2025.oneshot.teamyuzuru import CostAverseAgent

WINNERS = [CautiousOneShotAgent, CostAverseAgent, Rchan, AlmostEqualAgent]
FILLERS = [GreedyOneShotAgent, RandDistOneShotAgent, EqualDistOneShotAgent]
LEVELS = [0] * 4 + [1] * 4


class Champion(HaggleOneShotAgent):
    agent = "champion"


def lead_over(winner: type, days: int, seed: int) -> float:
    """Plays one world twice, with the two in each other's seats and fillers in the rest."""
    random.seed(seed)
    numpy.random.seed(seed)
    types = random.choices(FILLERS, k=len(LEVELS))
    seats = random.sample(range(len(LEVELS)), 2)
    drawn = SCML2024OneShotWorld.generate(
        types, agent_processes=LEVELS, n_processes=2, n_steps=days
    )
    scenario = to_scenario(SCML2024OneShotWorld(**drawn))
    leads = []
    for ours, theirs in (seats, reversed(seats)):
        types[ours], types[theirs] = Champion, winner
        world = to_world(scenario, types, sync_calls=True, time_limit=float("inf"))
        world.run()
        scores = list(world.scores().values())
        leads.append(scores[ours] - scores[theirs])
    return statistics.mean(leads)


def report(rival: str, leads: list[float]) -> None:
    mean = statistics.mean(leads)
    half = t.ppf(0.975, len(leads) - 1) * statistics.stdev(leads) / len(leads) ** 0.5
    print(f"{rival:22} {mean:+.4f} ± {half:.4f}, ahead in {sum(x > 0 for x in leads)}/{len(leads)}")


if __name__ == "__main__":
    if len(sys.argv) != 4 or int(sys.argv[1]) < 2:
        sys.exit("Give the pairs of worlds for each winner (2 or more), their days, and a seed.")
    pairs, days, seed = map(int, sys.argv[1:])
    everyone = []
    for winner in WINNERS:
        leads = [lead_over(winner, days, seed + len(everyone) + pair) for pair in range(pairs)]
        report(winner.__name__, leads)
        everyone += leads
    report("All four", everyone)
