"""One Python agent, driven through scml's own adapter, AWI and profit function."""

from collections.abc import Callable, Mapping

from negmas import Contract
from scml.oneshot import OneShotAgent, OneShotAWI
from scml.oneshot.sysagents import DefaultOneShotAdapter

from ..protocol import Json
from .answers import offer_of, reply_of
from .faults import describe
from .habits import habits_of
from .negotiation import Negotiation
from .streams import Stream
from .world import StandInWorld


class Seat:
    """Each event of the protocol is the method of that name."""

    def __init__(
        self, introduction: Json, stream: Stream, show_modules: Callable[[], None]
    ) -> None:
        self._world = StandInWorld(introduction)
        self._keeps_void = introduction["settings"].get("voidContractsStayInBooks", True)
        self._stream, self._show_modules = stream, show_modules
        self._today: dict[str, Negotiation] = {}
        self._yesterday: dict[str, Negotiation] = {}
        self._undelivered: list[Contract] = []
        self._faults: list[Json] = []

    def construct(self, find_class: Callable[[], type[OneShotAgent]], params: Json) -> Json:
        world = self._world
        try:
            agent_class = find_class()
            self._stream.take()
            agent = self._agent = agent_class(**params)
            adapter = self._adapter = DefaultOneShotAdapter(obj=agent, name=world.seat)
            adapter.id = agent.id = agent.name = world.seat
            agent.connect_to_oneshot_adapter(adapter)
            adapter.awi = OneShotAWI(world, adapter)
            adapter.profile = world.agent_profiles[world.seat]
        except BaseException as error:
            return {"error": describe(error)}
        self._listening = habits_of(agent_class).listening
        return {}

    def play(self, events: list[Json]) -> Json:
        """Goes through the news. The last event may be a question, whose answer is the reply's."""
        self._stream.take()
        self._show_modules()
        try:
            answer = None
            for name, *details in events:
                answer = getattr(self, name)(*details)
            reply = {"answer": answer}
        except BaseException as error:
            reply = {"error": describe(error)}
        if self._faults:
            reply["faults"], self._faults = self._faults, []
        return reply

    def _guard(
        self, during: str, method: Callable[..., object], *args: Json, **kwargs: Json
    ) -> None:
        try:
            method(*args, **kwargs)
        except BaseException as error:
            self._faults.append({"during": during, **describe(error)})

    def _insist(self, decide: Callable[..., Json], *args: Json, **kwargs: Json) -> Json:
        """NegMAS asks again when a decision raises, and the second answer counts."""
        try:
            return decide(*args, **kwargs)
        except Exception as error:
            first = describe(error)
        answer = decide(*args, **kwargs)
        self._faults.append({"during": "a decision, which it made at the second try", **first})
        return answer

    def morning(self, news: Json) -> None:
        self._world.morning(news)
        if news["bankrupt"]:
            self._void(news["bankrupt"])

    def init(self) -> None:
        self._world.set_agendas()
        self._guard("init", self._adapter.init_)

    def open(self, partners: list[str]) -> None:
        self._yesterday, self._today = self._today, {}
        self._world._agent_negotiations[self._world.seat] = {"buy": {}, "sell": {}}
        self._guard("reset", self._adapter.reset)
        self._guard("make_ufun", self._agent.make_ufun, add_exogenous=True)
        self._world.set_agendas()
        for partner in partners:
            self._guard("create_negotiator", self._create, partner)

    def _create(self, partner: str) -> None:
        self._today[partner] = Negotiation(
            self._world, self._adapter, partner, self._guard, self._listening
        )

    def before_step(self) -> None:
        self._guard("before_step", self._adapter.before_step)

    def start(self, partner: str) -> None:
        if negotiation := self._today.get(partner):
            negotiation.start()

    def offer(self, partner: str, offer: list[int], own: bool, step: int) -> None:
        if negotiation := self._today.get(partner):
            negotiation.offer((offer[0], offer[1], offer[2]), own, step)

    def end(self, partner: str, status: str, step: int) -> None:
        if negotiation := self._today.get(partner):
            negotiation.end(status, step)

    def success(self, partner: str) -> None:
        if negotiation := self._today.get(partner):
            contract = negotiation.contract(self._world.current_step)
            self._undelivered.append(contract)
            callback = self._adapter.on_negotiation_success_
            self._guard("on_negotiation_success", callback, contract, negotiation.nmi)

    def failure(self, partner: str, stale: bool) -> None:
        if negotiation := (self._yesterday if stale else self._today).get(partner):
            if stale:
                negotiation.mechanism.finish("broken")
            self._guard(
                "on_negotiation_failure",
                self._adapter.on_negotiation_failure_,
                list(negotiation.parties),
                negotiation.annotation,
                negotiation.nmi,
                negotiation.nmi.state,
            )

    def step(self) -> None:
        """By now the day's contracts have been signed, and those due have been delivered."""
        day = self._world.current_step
        for contract in self._undelivered:
            if contract.signed_at < 0:
                contract.signed_at = day
                contract.signatures = {party: party for party in contract.partners}
                self._adapter.on_contract_signed_(contract)
            if contract.agreement["time"] == day:
                contract.executed_at = day
        self._undelivered = [each for each in self._undelivered if each.executed_at < 0]
        self._guard("step", self._adapter.step_)

    def turn(self, partner: str, step: int) -> Json:
        negotiation = self._today.get(partner)
        return reply_of(self._insist(negotiation.turn, step)) if negotiation else ["end"]

    def first_proposals(self) -> Json:
        offers = _by_partner(self._insist(self._agent.first_proposals) or {}, "first_proposals")
        return [(str(partner), offer_of(offer)) for partner, offer in offers.items()]

    def counter_all(self, steps: list[tuple[str, int]]) -> Json:
        states = {partner: self._today[partner].state_at(step) for partner, step in steps}
        offers = {partner: state.current_offer for partner, state in states.items()}
        responses = _by_partner(
            self._insist(self._agent.counter_all, offers=offers, states=states), "counter_all"
        )
        return [(str(partner), reply_of(response)) for partner, response in responses.items()]

    def _void(self, bankrupt: list[str]) -> None:
        awi = self._adapter.awi
        for contract in self._undelivered:
            if set(contract.partners).isdisjoint(bankrupt):
                continue
            contract.nullified_at = self._world.current_step - 1
            if self._keeps_void:
                continue
            terms, buyer, seller = (
                contract.agreement,
                *map(contract.annotation.get, ("buyer", "seller")),
            )
            selling = seller == self._world.seat
            register = awi._register_sale if selling else awi._register_supply
            register(
                buyer if selling else seller, -terms["quantity"], terms["unit_price"], terms["time"]
            )
        self._undelivered = [each for each in self._undelivered if each.nullified_at < 0]


def _by_partner(returned: object, method: str) -> Mapping[object, Json]:
    if isinstance(returned, Mapping):
        return returned
    raise TypeError(f"{method} must return a dict by partner id, got {type(returned).__name__}")
