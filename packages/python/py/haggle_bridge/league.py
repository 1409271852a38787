"""The league's winners and finalists, as the installed scml-agents lists them."""

import itertools
import sys
from collections.abc import Iterator
from typing import TypedDict

from .protocol import BridgeError

# Before 2024, the Standard track played another game.
TRACKS = {"oneshot": ("oneshot", 2021), "standard": ("std", 2024)}


class Finalist(TypedDict):
    name: str
    game: str
    year: int
    winner: bool
    path: str


def finalists() -> Iterator[Finalist]:
    """Imports neither scml nor any agent, so it is quick."""
    try:
        from scml_agents import get_agents
    except ImportError as error:
        raise BridgeError("python/no-agents", f"{sys.executable} has no scml-agents.") from error

    for game, (track, first_year) in TRACKS.items():
        for year in itertools.count(first_year):
            try:
                winners = get_agents(year, track=track, winners_only=True, as_class=False)
                others = get_agents(year, track=track, finalists_only=True, as_class=False)
            except ValueError:
                break
            for path in dict.fromkeys([*winners, *others]):
                name = path.rpartition(".")[2]
                yield Finalist(name=name, game=game, year=year, winner=path in winners, path=path)
