"""A TypeScript agent in scml's own tournament: haggle python run examples/python/tournament.py"""

import tempfile

from haggle_bridge import HaggleOneShotAgent
from scml.oneshot import RandDistOneShotAgent
from scml.utils import anac2024_oneshot


class MyAgent(HaggleOneShotAgent):
    agent = "../my-agent.ts"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        results = anac2024_oneshot(
            competitors=[MyAgent, RandDistOneShotAgent],
            n_configs=1,
            n_steps=5,
            tournament_path=folder,
        )
    for row in results.total_scores.itertuples():
        print(f"{row.agent_type.rpartition('.')[2]:24} {row.score:.3f}")
