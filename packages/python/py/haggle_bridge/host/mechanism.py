"""A negotiation that Haggle plays, as the mechanism that an agent's NMI reads."""

from collections import defaultdict
from functools import cached_property
from typing import NamedTuple

from negmas.outcomes import DiscreteCartesianOutcomeSpace
from negmas.sao import SAONMI, SAOMechanism, SAOState

from ..protocol import Json, Offer

NO_LIMIT = float("inf")


class Agent(NamedTuple):
    id: str
    name: str


class Stranger(NamedTuple):
    """The partner's negotiator. scml names a negotiator after the agent that it faces."""

    id: str
    name: str
    owner: Agent
    ufun: None = None


class Move(NamedTuple):
    step: int
    negotiator: str
    agent: str
    offer: Offer


class MirroredMechanism(SAOMechanism):
    """It is never stepped, and skips the constructor, which takes longer than most agents' day."""

    _one_offer_per_step = False
    _start_time = _Mechanism__discrete_os = _Mechanism__discrete_outcomes = None
    _NamedObject__type_name = None

    def __init__(
        self, name: str, space: DiscreteCartesianOutcomeSpace, n_steps: int, annotation: Json
    ) -> None:
        self._NamedObject__uuid = self._NamedObject__name = name
        self._current_state = SAOState(n_negotiators=2)
        self._internal_nmi = self._shared_nmi = SAONMI(
            id=name,
            n_outcomes=space.cardinality,
            outcome_space=space,
            shared_time_limit=NO_LIMIT,
            shared_n_steps=n_steps,
            private_time_limit=NO_LIMIT,
            private_n_steps=None,
            pend=0,
            pend_per_second=0,
            step_time_limit=NO_LIMIT,
            negotiator_time_limit=NO_LIMIT,
            dynamic_entry=False,
            max_n_negotiators=None,
            _mechanism=self,
            annotation=annotation,
        )
        self._n_steps = n_steps
        self._negotiators: list[Json] = []
        self._moves: list[Move] = []

    def snapshot(self) -> SAOState:
        """The copy of the state that a negotiator is handed."""
        state = self._current_state
        return SAOState(
            running=state.running,
            started=state.started,
            step=state.step,
            relative_time=min(1.0, (state.step + 1) / (self._n_steps + 1)),
            broken=state.broken,
            timedout=state.timedout,
            agreement=state.agreement,
            n_negotiators=2,
            has_error=state.has_error,
            current_offer=state.current_offer,
            current_proposer=state.current_proposer,
            n_acceptances=state.n_acceptances,
            new_offers=state.new_offers,
            new_offerer_agents=state.new_offerer_agents,
            last_negotiator=state.last_negotiator,
        )

    def begin(self) -> None:
        self._current_state.running = self._current_state.started = True
        self.turn_to(0)

    def turn_to(self, step: int) -> None:
        state = self._current_state
        state.step = step
        state.relative_time = min(1.0, (step + 1) / (self._n_steps + 1))

    def open_round(self, step: int) -> None:
        self.turn_to(step)
        self._current_state.new_offers = []

    def table(self, negotiator: str, agent: str, offer: Offer) -> None:
        state = self._current_state
        state.new_offerer_agents = (
            [*state.new_offerer_agents, agent] if state.new_offers else [agent]
        )
        state.new_offers.append((negotiator, offer))
        state.current_offer = offer
        state.current_proposer = state.last_negotiator = negotiator
        state.n_acceptances = 1
        self._moves.append(Move(state.step, negotiator, agent, offer))

    def finish(self, status: str) -> None:
        state = self._current_state
        state.running = False
        state.timedout = status == "timeout"
        state.has_error = status == "error"
        state.broken = status in ("broken", "error")
        if status == "agreement":
            state.agreement, state.n_acceptances = state.current_offer, 2

    @property
    def _history(self) -> list[SAOState]:
        """The state at the end of each round so far. Few agents ask, so it is made on request."""
        now = self._current_state
        history = []
        for step in range(now.step):
            moves = [move for move in self._moves if move.step == step]
            last = moves[-1] if moves else next(reversed(self._moves), None)
            decided = step == now.step - 1 and now.ended and not now.timedout
            history.append(
                SAOState(
                    running=not decided,
                    started=True,
                    step=step,
                    relative_time=(step + 1) / (self._n_steps + 1),
                    broken=decided and now.broken,
                    agreement=now.agreement if decided else None,
                    n_negotiators=2,
                    current_offer=last and last.offer,
                    current_proposer=last and last.negotiator,
                    last_negotiator=last and last.negotiator,
                    n_acceptances=now.n_acceptances if decided else 1,
                    new_offers=[(move.negotiator, move.offer) for move in moves],
                    new_offerer_agents=[move.agent for move in moves] or now.new_offerer_agents,
                )
            )
        return history

    @cached_property
    def _negotiator_index(self) -> dict[str, int]:
        return {negotiator.id: place for place, negotiator in enumerate(self._negotiators)}

    @cached_property
    def _negotiator_logs(self) -> dict[str, list[Json]]:
        return defaultdict(list)

    @cached_property
    def _requirements(self) -> dict[str, Json]:
        return {}

    @cached_property
    def params(self) -> dict[str, Json]:
        return {"annotation": self._internal_nmi.annotation, "one_offer_per_step": False}
