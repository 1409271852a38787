"""Integer issues, made quickly. NegMAS's constructor would take a fifth of most agents' time."""

import scml.oneshot.ufun
from negmas import ContiguousIssue, Issue, make_issue

ISSUES = ("quantity", "time", "unit_price")
MODELS = {name: vars(ContiguousIssue((0, 0), name=name)) for name in ISSUES}


def integer_issue(low: int, high: int, name: str) -> ContiguousIssue:
    issue = object.__new__(ContiguousIssue)
    vars(issue).update(
        MODELS[name], _values=(low, high), min_value=low, max_value=high, _n_values=high - low + 1
    )
    return issue


def hasten_ufuns() -> None:
    """scml's profit function makes three issues every morning, or six in the middle."""

    def quickly(values: tuple[int, int], name: str) -> Issue:
        low, high = values
        usual = type(low) is type(high) is int and low <= high
        return integer_issue(low, high, name) if usual else make_issue(values, name=name)

    scml.oneshot.ufun.make_issue = quickly
