"""An agent's decisions as JSON. What is malformed goes as its text, for Haggle to explain."""

import math
from collections.abc import Mapping
from numbers import Real

from negmas import ResponseType
from negmas.outcomes.common import ExtendedOutcome
from negmas.sao import SAOResponse

from ..protocol import Json

REPLIES = {
    ResponseType.ACCEPT_OFFER: "accept",
    ResponseType.END_NEGOTIATION: "end",
    ResponseType.LEAVE: "end",
    ResponseType.WAIT: "wait",
}
MAX_TEXT = 100


def offer_of(outcome: Json) -> Json:
    if outcome is None:
        return None
    if isinstance(outcome, ExtendedOutcome):
        return offer_of(outcome.outcome)
    if isinstance(outcome, str | Mapping) or not hasattr(outcome, "__len__") or len(outcome) != 3:
        return repr(outcome)[:MAX_TEXT]
    return [value if type(value) is int else _number(value) for value in outcome]


def reply_of(response: SAOResponse | None) -> Json:
    """As in NegMAS, what is no known response passes the turn."""
    if response is None:
        return None
    if response.response == ResponseType.REJECT_OFFER:
        return ["end"] if response.outcome is None else ["counter", offer_of(response.outcome)]
    return [REPLIES.get(response.response, "skip")]


def _number(value: object) -> float | str:
    usable = isinstance(value, Real) and math.isfinite(value)
    return float(value) if usable else repr(value)[:MAX_TEXT]  # type: ignore[arg-type]
