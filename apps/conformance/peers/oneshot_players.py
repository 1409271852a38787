"""The deterministic players of the play cases, as agents of the official simulator."""

from dataclasses import dataclass, field

from negmas import Contract, ResponseType, SAOResponse, SAOState
from scml.oneshot import OneShotAgent, OneShotSyncAgent

Offer = tuple[int, int, int]

MIDDLE_TARGET = 6
FORWARD_QUANTITY = 2
REPLY_NAMES = {
    ResponseType.ACCEPT_OFFER: "accept",
    ResponseType.REJECT_OFFER: "reject",
    ResponseType.END_NEGOTIATION: "end",
    ResponseType.WAIT: "wait",
}


@dataclass
class Journal:
    """What happened today, in the words of the case files."""

    calls: list[list[object]] = field(default_factory=list)
    negotiations: list[list[object]] = field(default_factory=list)
    agreements: list[list[int]] = field(default_factory=list)

    def clear(self) -> None:
        self.calls, self.negotiations, self.agreements = [], [], []


# The simulator copies its agents' parameters, so they cannot be handed a journal to share.
JOURNAL = Journal()


def place(agent_id: str) -> int:
    return int(agent_id[:2])


def shares(need: int, partners: list[str]) -> list[tuple[str, int]]:
    units, count = max(0, need), len(partners)
    return [(partner, units // count + (j < units % count)) for j, partner in enumerate(partners)]


class Player(OneShotAgent):
    """The script that both types follow. It notes every call in the journal."""

    patience: int
    ahead: int
    dawdle: int

    def sells(self, partner: str) -> bool:
        return partner in self.awi.my_consumers

    def need(self, selling: bool) -> int:
        awi = self.awi
        if awi.is_middle_level:
            return MIDDLE_TARGET - int(awi.total_sales if selling else awi.total_supplies)
        return int(awi.needed_sales if selling else awi.needed_supplies)

    def price(self, partner: str, step: int) -> int:
        prices = self.get_nmi(partner).issues[2]
        low, high = int(prices.min_value), int(prices.max_value)
        given = min(high - low, (high - low + 1) * step // self.patience)
        return high - given if self.sells(partner) else low + given

    def bid(self, partner: str, quantity: int, step: int) -> Offer | None:
        quantities, days, _ = self.get_nmi(partner).issues
        today, price = self.awi.current_step, self.price(partner, step)
        if quantity > 0:
            return min(quantity, quantities.max_value), today, price
        if today < today + self.ahead <= days.max_value:
            return FORWARD_QUANTITY, today + self.ahead, price
        return None

    def likes(self, partner: str, offer: Offer, need: int, step: int) -> bool:
        quantity, day, price = offer
        own = self.price(partner, step)
        if price < own if self.sells(partner) else price > own:
            return False
        return quantity <= need if day == self.awi.current_step else self.ahead > 0

    def choose_offer(self, partner: str, state: SAOState) -> Offer | None:
        return self.bid(partner, self.need(self.sells(partner)), state.step)

    def choose_reply(self, partner: str, state: SAOState) -> ResponseType:
        need = self.need(self.sells(partner))
        if self.likes(partner, state.current_offer, need, state.step):
            return ResponseType.ACCEPT_OFFER
        gives_up = need <= 0 and self.ahead == 0
        return ResponseType.END_NEGOTIATION if gives_up else ResponseType.REJECT_OFFER

    def note(self, name: str, *details: object) -> None:
        JOURNAL.calls.append([name, place(self.id), *details])

    def propose(self, negotiator_id: str, state: SAOState) -> Offer | None:
        offer = self.choose_offer(negotiator_id, state)
        self.note("propose", place(negotiator_id), state.step, offer)
        return offer

    def respond(self, negotiator_id: str, state: SAOState, source: str = "") -> ResponseType:
        reply = self.choose_reply(negotiator_id, state)
        self.note("respond", place(negotiator_id), state.step, REPLY_NAMES[reply])
        return reply

    def on_negotiation_success(self, contract: Contract, mechanism: object) -> None:
        terms, annotation = contract.agreement, contract.annotation
        partner = self.note_end("success", contract.partners)
        if annotation["caller"] != self.id:
            return
        rounds = contract.mechanism_state.step
        JOURNAL.negotiations.append([place(self.id), partner, "agreed", rounds])
        parties = [place(annotation["seller"]), place(annotation["buyer"])]
        JOURNAL.agreements.append([*parties, terms["quantity"], terms["time"], terms["unit_price"]])

    def on_negotiation_failure(
        self, partners: list[str], annotation: dict[str, object], mechanism: object, state: SAOState
    ) -> None:
        partner = self.note_end("failure", partners)
        if annotation["caller"] != self.id:
            return
        stale = annotation["sim_step"] != self.awi.current_step
        outcome = "stale" if stale else "timeout" if state.timedout else "ended"
        JOURNAL.negotiations.append(
            [place(self.id), partner, outcome, None if stale else state.step]
        )

    def note_end(self, name: str, parties: list[str]) -> int:
        partner = next(place(party) for party in parties if party != self.id)
        self.note(name, partner)
        return partner


class Stepper(Player):
    def before_step(self) -> None:
        self.waited: dict[str, int] = {}

    def choose_reply(self, partner: str, state: SAOState) -> ResponseType:
        waited = self.waited.get(partner, 0)
        self.waited[partner] = waited + 1 if waited < self.dawdle else 0
        return ResponseType.WAIT if waited < self.dawdle else super().choose_reply(partner, state)


class Splitter(OneShotSyncAgent, Player):
    propose = Player.propose
    respond = Player.respond

    def choose_offer(self, partner: str, state: SAOState) -> Offer | None:
        offer: Offer | None = OneShotSyncAgent.propose(self, partner, state)
        return offer

    def choose_reply(self, partner: str, state: SAOState) -> ResponseType:
        return OneShotSyncAgent.respond(self, partner, state)

    def on_side(self, selling: bool, partners: list[str]) -> list[str]:
        return sorted(partner for partner in partners if self.sells(partner) == selling)

    def first_proposals(self) -> dict[str, Offer | None]:
        self.note("firstProposals")
        active = list(self.active_negotiators)
        return {
            partner: self.bid(partner, share, 0)
            for selling in (False, True)
            for partner, share in shares(self.need(selling), self.on_side(selling, active))
        }

    def counter_all(
        self, offers: dict[str, Offer], states: dict[str, SAOState]
    ) -> dict[str, SAOResponse]:
        self.note("counterAll", [place(partner) for partner in offers])
        replies = {}
        for selling in (False, True):
            need, others = self.need(selling), []
            for partner in self.on_side(selling, list(offers)):
                offer = offers[partner]
                if not self.likes(partner, offer, need, states[partner].step):
                    others.append(partner)
                    continue
                replies[partner] = SAOResponse(ResponseType.ACCEPT_OFFER, offer)
                need -= offer[0] if offer[1] == self.awi.current_step else 0
            for partner, share in shares(need, others):
                bid = self.bid(partner, share, states[partner].step)
                reply = ResponseType.REJECT_OFFER if bid else ResponseType.END_NEGOTIATION
                replies[partner] = SAOResponse(reply, bid)
        return replies
