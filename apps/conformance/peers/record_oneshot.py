"""Records play cases in the installed scml: a list of {name, input} in, a case file out."""

import json
import sys
import warnings
from importlib.metadata import version
from typing import Any

from haggle_bridge import to_world
from oneshot_players import JOURNAL, Splitter, Stepper
from scml.oneshot.world import SCMLBaseWorld

FIRST_DAY_CALLS = 500
RATES = ("disposalCost", "storageCost", "shortfallPenalty")
PLAYERS = {"stepper": Stepper, "splitter": Splitter}


def build_world(recorded: dict[str, Any], players: list[dict[str, Any]]) -> SCMLBaseWorld:
    """Case files write a scenario more briefly than Haggle does."""
    factories = [
        agent | {rate: {"mean": 0, "dev": 0, "daily": agent[rate]} for rate in RATES}
        for agent in recorded["agents"]
    ]
    exogenous = [
        {"day": day, "factory": factory, "quantity": quantity, "unitPrice": price}
        for day, factory, _, quantity, price in recorded["exogenous"]
    ]
    parts = {"formatVersion": 1, "game": "oneshot", "factories": factories, "exogenous": exogenous}
    world = to_world(
        recorded | parts, [PLAYERS[player["type"]] for player in players], sync_calls=True
    )
    for seat, player in zip(world.agent_profiles, players, strict=True):
        for trait in ("patience", "ahead", "dawdle"):
            setattr(world.agents[seat].adapted_object, trait, player[trait])
    return world


def record_day(world: SCMLBaseWorld, day: int) -> dict[str, object]:
    seats, calls = list(world.agent_profiles), JOURNAL.calls

    def column(name: str) -> list[float]:
        return [world.stats[f"{name}_{seat}"][-1] for seat in seats]

    reports = world.bulletin_board.data["reports_time"].get(str(day), {}).values()
    return {
        "agendas": [
            [[issue.min_value, issue.max_value] for issue in issues]
            for issues in world._current_issues[1:-1]
        ],
        "exogenousSummary": world.exogenous_contracts_summary,
        "negotiations": JOURNAL.negotiations,
        "agreements": JOURNAL.agreements,
        "offers": [call[1:] for call in calls if call[0] == "propose"],
        "nOffers": sum(call[0] == "propose" and call[-1] is not None for call in calls),
        "nWaits": sum(call[-1] == "wait" for call in calls),
        "nCounterAll": sum(call[0] == "counterAll" for call in calls),
        "nFirstProposals": sum(call[0] == "firstProposals" for call in calls),
        "profits": [world._profits[seat][-1] for seat in seats],
        "balances": column("balance"),
        "shortfalls": column("shortfall_quantity"),
        "inventories": column("inventory_input"),
        "breachLevels": [world._breach_levels[seat][-1] for seat in seats],
        "bankrupt": [index for index, seat in enumerate(seats) if world.is_bankrupt[seat]],
        "tradingPrices": list(world.trading_prices),
        "reports": [
            [r.cash, r.assets, r.breach_prob, r.breach_level, r.is_bankrupt] for r in reports
        ],
    }


def record(scenario: dict[str, Any], players: list[dict[str, Any]]) -> dict[str, object]:
    world = build_world(scenario, players)
    days: list[dict[str, object]] = []
    first_calls: list[list[object]] = []
    for day in range(scenario["nDays"]):
        JOURNAL.clear()
        world.step()
        days.append(record_day(world, day))
        if day == 0:
            first_calls = JOURNAL.calls[:FIRST_DAY_CALLS]
    return {"firstDayCalls": first_calls, "days": days, "scores": list(world.scores().values())}


def main() -> None:
    warnings.simplefilter("ignore")
    cases = [{**case, "expected": record(**case["input"])} for case in json.load(sys.stdin)]
    file = {
        "kind": "oneshot.play",
        "source": f"scml {version('scml')}",
        "tolerance": {"abs": 1e-6, "rel": 1e-9},
        "cases": cases,
    }
    json.dump(file, sys.stdout, default=lambda scalar: scalar.item())


if __name__ == "__main__":
    main()
