"""One of a seat's negotiations: it keeps the mirror up to date, and tells the negotiator."""

from collections.abc import Callable
from typing import TypeAlias

from negmas import Contract, ResponseType
from negmas.sao import ControlledSAONegotiator, SAOResponse, SAOState
from negmas.situated import RunningNegotiationInfo
from scml.oneshot.common import NegotiationDetails
from scml.oneshot.sysagents import DefaultOneShotAdapter

from ..protocol import Offer
from .issues import ISSUES
from .mechanism import Agent, MirroredMechanism, Stranger
from .world import StandInWorld

# Calls one of the agent's methods, and charges it with whatever that raises.
Guard: TypeAlias = Callable[..., None]


class Negotiation:
    def __init__(
        self,
        world: StandInWorld,
        adapter: DefaultOneShotAdapter,
        partner: str,
        guard: Guard,
        listening: bool,
    ) -> None:
        own, level = world.seat, world.level
        selling = level + 1 < world.n_processes and partner in world.levels[level + 1]
        seller, buyer = (own, partner) if selling else (partner, own)
        # Every second level opens, counting back from the last.
        self._opens = (world.n_processes - level) % 2 == 1
        self.parties = [own, partner] if self._opens else [partner, own]
        product = level + selling
        self.annotation = {
            "product": product,
            "is_buy": self.parties[0] == buyer,
            "buyer": buyer,
            "seller": seller,
            "caller": self.parties[0],
            "sim_step": world.current_step,
        }
        name = f"{world.current_step}-{seller}-{buyer}"
        self.mechanism = mechanism = MirroredMechanism(
            name, world.outcome_spaces[product], world.neg_n_steps, self.annotation
        )
        self.nmi = nmi = mechanism.shared_nmi
        self._own, self._partner, self._guard = own, partner, guard
        self._round = -1

        negotiator = adapter.adapted_object.create_negotiator(
            ControlledSAONegotiator, name=partner, id=partner
        )
        self._negotiator = negotiator
        self._listening = listening or type(negotiator) is not ControlledSAONegotiator
        negotiator.owner = adapter
        stranger = Stranger(own, own, Agent(partner, partner))
        mechanism.negotiators.extend([negotiator, stranger][:: 1 if self._opens else -1])
        if self._listening:
            negotiator.join(nmi=nmi, state=mechanism.snapshot(), role="negotiator")
        else:
            negotiator._nmi, negotiator._role = nmi, "negotiator"
        details = NegotiationDetails(buyer=buyer, seller=seller, product=product, nmi=nmi)
        world._agent_negotiations[own]["sell" if selling else "buy"][partner] = details
        adapter._running_negotiations[name] = RunningNegotiationInfo(
            negotiator, self.annotation, name, None, self._opens
        )

    def start(self) -> None:
        self.mechanism.begin()
        if self._listening:
            self._tell("_on_negotiation_start")

    def offer(self, offer: Offer, own: bool, step: int) -> None:
        self._reach(step)
        if self._listening and not own:
            self._hear(ResponseType.REJECT_OFFER)
            self._tell("on_partner_proposal", partner_id=self._own, offer=offer)
        if own:
            self.mechanism.table(self._partner, self._own, offer)
        else:
            self.mechanism.table(self._own, self._partner, offer)
        if own != self._opens:
            self._close_round(step + 1)

    def state_at(self, step: int) -> SAOState:
        """The state in which the agent takes its turn."""
        self._reach(step)
        return self.mechanism.snapshot()

    def turn(self, step: int) -> SAOResponse:
        state = self.state_at(step)
        if type(self._negotiator) is ControlledSAONegotiator:
            return self._negotiator(state=state, dest=self._own)
        # A negotiator of the agent's own may not take `dest`.
        return self._negotiator(state=state)

    def end(self, status: str, step: int) -> None:
        if status == "timeout":
            self.mechanism.finish(status)
            self.mechanism.turn_to(step)
        else:
            self._reach(step - 1)
            partner_moved = self.mechanism.state.current_proposer == self._partner
            if self._listening and partner_moved:
                agreed = status == "agreement"
                self._hear(ResponseType.ACCEPT_OFFER if agreed else ResponseType.END_NEGOTIATION)
            self.mechanism.finish(status)
            self._close_round(step)
        if self._listening:
            self._tell("_on_negotiation_end")
        else:
            self._negotiator._nmi = None

    def contract(self, day: int) -> Contract:
        state = self.mechanism.state
        return Contract(
            partners=self.parties,
            annotation=self.annotation,
            issues=self.nmi.issues,
            agreement=dict(zip(ISSUES, state.agreement, strict=True)),
            concluded_at=day,
            to_be_signed_at=day,
            mechanism_state=state,
            mechanism_id=self.nmi.id,
            id=self.nmi.id,
        )

    def _reach(self, step: int) -> None:
        if step > self._round:
            self._round = step
            if self._listening:
                self._tell("on_round_start")
            self.mechanism.open_round(step)

    def _close_round(self, next_step: int) -> None:
        if self._listening:
            self._tell("on_round_end")
        self.mechanism.turn_to(next_step)

    def _hear(self, response: ResponseType) -> None:
        offer = self.mechanism.state.current_offer
        if offer is not None:
            self._tell(
                "on_partner_response", partner_id=self._own, outcome=offer, response=response
            )

    def _tell(self, hook: str, **details: object) -> None:
        method = getattr(self._negotiator, hook)
        self._guard(hook.lstrip("_"), method, state=self.mechanism.snapshot(), **details)
