"""What an agent class leaves as scml has it. Haggle spares it the calls that would do nothing."""

from typing import NamedTuple

from scml.oneshot import OneShotAgent, OneShotSyncAgent

BUFFERING = ("propose", "respond", "create_negotiator", "make_negotiator", "_set_first_proposals")
JOINING_AND_ENDING = ("join", "before_join", "after_join", "on_negotiation_end")
ROUNDS = (
    "on_negotiation_start",
    "on_round_start",
    "on_round_end",
    "on_partner_proposal",
    "on_partner_response",
)


class Habits(NamedTuple):
    # Haggle's own controller can do its waiting, so only its two decisions cross.
    synchronous: bool
    # It has a use for the callbacks around a negotiation and its rounds.
    listening: bool


def habits_of(agent: type) -> Habits:
    def keeps(base: type, methods: tuple[str, ...]) -> bool:
        return all(getattr(agent, name, None) is getattr(base, name, None) for name in methods)

    synchronous = issubclass(agent, OneShotSyncAgent) and keeps(OneShotSyncAgent, BUFFERING)
    base = OneShotSyncAgent if synchronous else OneShotAgent
    return Habits(synchronous, listening=not keeps(base, JOINING_AND_ENDING + ROUNDS))
