"""Standard's champion against the 2024 and 2025 winners, in the official simulator.

haggle python run examples/python/standard_champion.py CONFIGS DAYS SEED
"""

import random
import sys

import numpy
from haggle_bridge import HaggleStdAgent, to_scenario, to_world
from scipy import stats
from scml.std import GreedyStdAgent, RandomStdAgent, SCML2024StdWorld, SyncRandomStdAgent
from scml_agents import get_agents


class Champion(HaggleStdAgent):
    agent = "champion"
    timeout = 60


FILLERS = [GreedyStdAgent, RandomStdAgent, SyncRandomStdAgent]
ENTRANTS = [Champion] + [
    winner for year in (2024, 2025) for winner in get_agents(year, track="std", winners_only=True)
]


def play_configuration(days: int) -> numpy.ndarray:
    """Draws a world, and returns each entrant's mean score as they rotate through their seats."""
    drawn = SCML2024StdWorld.generate(FILLERS, n_steps=days, n_agents_per_process=4)
    scenario = to_scenario(SCML2024StdWorld(**drawn))
    lineup = [random.choice(FILLERS) for _ in scenario["factories"]]
    seats = random.sample(range(len(lineup)), len(ENTRANTS))
    scores = []
    for _ in ENTRANTS:
        seats = seats[1:] + seats[:1]
        for seat, entrant in zip(seats, ENTRANTS, strict=True):
            lineup[seat] = entrant
        world = to_world(scenario, lineup, sync_calls=True, time_limit=float("inf"))
        world.run()
        by_seat = list(world.scores().values())
        scores.append([by_seat[seat] for seat in seats])
    return numpy.mean(scores, axis=0)


if __name__ == "__main__":
    configs, days, seed = map(int, sys.argv[1:])
    random.seed(seed)
    numpy.random.seed(seed)
    scores = numpy.array([play_configuration(days) for _ in range(configs)])
    print(f"{Champion.__name__:36} {scores[:, 0].mean():.3f}")
    for entrant, own in zip(ENTRANTS[1:], scores.T[1:], strict=True):
        lead = scores[:, 0] - own
        low, high = stats.ttest_1samp(lead, 0).confidence_interval()
        interval = f"{lead.mean():+.3f} ({low:+.3f} to {high:+.3f})"
        print(f"{entrant.__name__:36} {own.mean():.3f}  champion leads by {interval}")
