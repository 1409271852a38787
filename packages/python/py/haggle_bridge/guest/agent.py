"""Agents of the official simulator that pass every call on to one of Haggle's."""

import inspect
import itertools
import random
import re
import sys
from pathlib import Path
from typing import ClassVar

from negmas import Contract, ResponseType
from negmas.sao import SAONMI, SAOState
from scml.oneshot import OneShotAgent
from scml.std import StdAgent

from ..protocol import BridgeError, Json, Offer
from .news import Reporter
from .node import Node, NodeStopped

RESPONSES = {
    "accept": ResponseType.ACCEPT_OFFER,
    "counter": ResponseType.REJECT_OFFER,
    "end": ResponseType.END_NEGOTIATION,
    "wait": ResponseType.WAIT,
}
FAULTS_SHOWN = 3
SEAT_NUMBERS = itertools.count()


class HaggleOneShotAgent(OneShotAgent):
    """Subclass it and set `agent`, or pass that as a parameter.

    `agent` is written as on Haggle's command line: `my-agent.ts:key=value`, or a built-in id.
    A relative path counts from the subclass's file, or else from the working folder.
    """

    agent: str = ""
    # The agent draws what it would in a Haggle world of this seed. None takes one from `random`.
    seed: int | None = None
    # After this many seconds without an answer, the seat ends all its negotiations.
    timeout: float = 10
    _game: ClassVar[str] = "oneshot"

    def __init__(
        self, *args: Json, agent: str | None = None, seed: int | None = None, **kwargs: Json
    ) -> None:
        super().__init__(*args, **kwargs)
        self.agent = agent or self.agent
        if not self.agent:
            message = f'Say whom {type(self).__name__} wraps, as in: agent = "my-agent.ts"'
            raise BridgeError("agent/none", message)
        self.seed = self.seed if seed is None else seed
        # What the agent did wrong, as in Haggle's results.
        self.faults: list[Json] = []
        self._reference = _resolve(self.agent, type(self))
        self._node: Node | None = None
        self._events: list[Json] = []
        self._counters: dict[str, Offer] = {}
        Node.serving(self._game, self._reference)

    def init(self) -> None:
        self._reporter = Reporter(self.awi)
        self._alias = self._reporter.alias
        self._number = next(SEAT_NUMBERS)
        self._node = Node.serving(self._game, self._reference)
        seed = random.getrandbits(48) if self.seed is None else self.seed
        self._request(["join", self._number, seed, self._reporter.introduction()])
        self._events.append(["morning", self._reporter.morning()])
        self._ask("init")

    def before_step(self) -> None:
        self._events += [
            ["morning", self._reporter.morning()],
            ["open", [self._alias[partner] for partner in self.negotiators]],
            ["before_step"],
        ]

    def step(self) -> None:
        self._ask("step")
        if self.awi.current_step == self.awi.n_steps - 1:
            self._request(["forget", self._number])
            self._node = None

    def on_negotiation_start(self, negotiator_id: str, state: SAOState) -> None:
        self._events.append(["start", self._alias[negotiator_id]])

    def on_partner_proposal(
        self, negotiator_id: str, state: SAOState, partner_id: str, offer: Offer
    ) -> None:
        terms = [int(value) for value in offer]
        self._events.append(["offer", self._alias[negotiator_id], terms, False, state.step])

    def propose(self, negotiator_id: str, state: SAOState, dest: str | None = None) -> Offer | None:
        if state.current_offer is None:
            self.respond(negotiator_id, state)
        offer = self._counters.pop(negotiator_id, None)
        if offer:
            self._events.append(["offer", self._alias[negotiator_id], offer, True, state.step])
        return offer

    def respond(
        self, negotiator_id: str, state: SAOState, source: str | None = None
    ) -> ResponseType:
        reply, *offer = self._ask("turn", self._alias[negotiator_id], state.step) or ["end"]
        if offer:
            self._counters[negotiator_id] = tuple(offer[0])
        return RESPONSES[reply]

    def on_negotiation_end(self, negotiator_id: str, state: SAOState) -> None:
        agreed = state.agreement is not None
        status = "agreement" if agreed else "timeout" if state.timedout else "broken"
        self._events.append(["end", self._alias[negotiator_id], status, state.step])

    def on_negotiation_success(self, contract: Contract, mechanism: SAONMI) -> None:
        self._events.append(["success", self._partner(contract.partners)])

    def on_negotiation_failure(
        self, partners: list[str], annotation: Json, mechanism: SAONMI, state: SAOState
    ) -> None:
        stale = annotation["sim_step"] != self.awi.current_step
        self._events.append(["failure", self._partner(partners), stale])

    def _partner(self, parties: list[str]) -> str:
        return next(self._alias[party] for party in parties if party != self.id)

    def _ask(self, *question: Json) -> Json:
        """Sends the news that has gathered, and then a question."""
        events, self._events = [*self._events, question], []
        return self._request(["play", self._number, events])

    def _request(self, request: Json) -> Json:
        if self._node is None:
            return None
        try:
            reply = self._node.ask(request, self.timeout)
        except NodeStopped as error:
            self._node = None
            message = f"Node {error}, so this seat is idle from here on"
            day = self.awi.current_step
            reply = {"faults": [{"kind": "exit", "day": day, "message": message, "stack": []}]}
        for fault in reply.get("faults", ()):
            self.faults.append(fault)
            if len(self.faults) <= FAULTS_SHOWN:
                heading = f"{self.agent} ({self.id}, day {fault['day']}): {fault['message']}"
                print(heading, *fault["stack"], sep="\n    ", file=sys.stderr)
        return reply.get("answer")


class HaggleStdAgent(HaggleOneShotAgent, StdAgent):
    """The same for Standard, whose built-in ids it takes."""

    _game = "standard"


def _resolve(agent: str, wrapper: type) -> str:
    """Makes a file's path absolute, as tournaments may play in another folder."""
    file = re.match(r".+?\.[cm]?[jt]s(?=:|$)", agent, re.IGNORECASE)
    if file is None:
        return agent
    module = inspect.getmodule(wrapper)
    beside = Path(getattr(module, "__file__", None) or "./none").parent / file[0]
    return f"{(beside if beside.exists() else Path(file[0])).resolve()}{agent[file.end() :]}"
