"""An agent for the official simulator, which Haggle plays as it is:

haggle run oneshot --agents py:examples/python/agent.py:EvenAgent rand-dist
"""

from negmas import ResponseType, SAOResponse, SAOState
from scml.oneshot import QUANTITY, UNIT_PRICE, OneShotSyncAgent

Offer = tuple[int, int, int]


class EvenAgent(OneShotSyncAgent):
    """Accepts the offers that fit its need, and shares the rest out among the other partners."""

    def first_proposals(self) -> dict[str, Offer | None]:
        return self.share(self.need(), list(self.active_negotiators))

    def counter_all(
        self, offers: dict[str, Offer], states: dict[str, SAOState]
    ) -> dict[str, SAOResponse]:
        need, responses = self.need(), {}
        for partner, offer in sorted(offers.items(), key=lambda entry: -entry[1][QUANTITY]):
            if offer[QUANTITY] <= need:
                need -= offer[QUANTITY]
                responses[partner] = SAOResponse(ResponseType.ACCEPT_OFFER, offer)
        others = [partner for partner in offers if partner not in responses]
        for partner, counter in self.share(need, others).items():
            responses[partner] = SAOResponse(ResponseType.REJECT_OFFER, counter)
        return responses

    def need(self) -> int:
        return int(max(self.awi.needed_sales, self.awi.needed_supplies))

    def share(self, need: int, partners: list[str]) -> dict[str, Offer | None]:
        offers: dict[str, Offer | None] = {}
        for place, partner in enumerate(partners):
            quantity = need // len(partners) + (place < need % len(partners))
            prices = self.get_nmi(partner).issues[UNIT_PRICE]
            price = prices.max_value if self.awi.is_first_level else prices.min_value
            offers[partner] = (quantity, self.awi.current_step, price) if quantity > 0 else None
        return offers
