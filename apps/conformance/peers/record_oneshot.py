"""Records play cases in the installed scml: a list of {name, input} in, a case file out."""

import json
import sys
import warnings
from importlib.metadata import version
from typing import TypedDict

import numpy
from oneshot_players import JOURNAL, Splitter, Stepper
from scml.oneshot.common import OneShotExogenousContract, OneShotProfile
from scml.oneshot.sysagents import DefaultOneShotAdapter
from scml.oneshot.world import SCMLBaseWorld

FIRST_DAY_CALLS = 500
SETTING_NAMES = {
    "perishable": "perishable",
    "horizon": "horizon",
    "quantityMultiplier": "quantity_multiplier",
    "allowZeroQuantity": "allow_zero_quantity",
    "priceRangeFraction": "price_range_fraction",
    "priceMultiplier": "price_multiplier",
    "widePriceRange": "wide_price_range",
    "penaltiesScale": "penalties_scale",
    "tradingPriceDiscount": "trading_price_discount",
    "catalogQuantity": "catalog_quantities",
    "reportPeriod": "financial_report_period",
    "nRounds": "neg_n_steps",
    "passLimit": "negotiation_speed",
    "publishAssets": "publish_assets",
}


class Factory(TypedDict):
    level: int
    productionCost: int
    nLines: int
    initialBalance: int
    disposalCost: list[float]
    storageCost: list[float]
    shortfallPenalty: list[float]


class Scenario(TypedDict):
    nDays: int
    catalogPrices: list[int]
    settings: dict[str, float]
    agents: list[Factory]
    exogenous: list[list[int]]


def build_world(scenario: Scenario, players: list[dict[str, object]]) -> SCMLBaseWorld:
    factories, settings = scenario["agents"], scenario["settings"]
    no_rates = {
        f"{rate}_{moment}": 0
        for rate in ("disposal_cost", "storage_cost", "shortfall_penalty")
        for moment in ("mean", "dev")
    }
    world = SCMLBaseWorld(
        n_steps=scenario["nDays"],
        catalog_prices=numpy.array(scenario["catalogPrices"]),
        profiles=[
            OneShotProfile(
                cost=f["productionCost"], input_product=f["level"], n_lines=f["nLines"], **no_rates
            )
            for f in factories
        ],
        initial_balance=[factory["initialBalance"] for factory in factories],
        agent_types=[DefaultOneShotAdapter] * len(factories),
        agent_params=[
            {"controller_type": Stepper if player["type"] == "stepper" else Splitter}
            for player in players
        ],
        exogenous_contracts=[
            OneShotExogenousContract(
                quantity=quantity,
                unit_price=price,
                product=product,
                seller=factory if product else -1,
                buyer=-1 if product else factory,
                time=day,
                revelation_time=day,
            )
            for day, factory, product, quantity, price in scenario["exogenous"]
        ],
        bankruptcy_limit=-int(settings["bankruptcyLimit"]),
        one_time_per_negotiation=False,
        force_signing=True,
        **{theirs: settings[ours] for ours, theirs in SETTING_NAMES.items()},
    )
    for seat, factory, player in zip(world.agent_profiles, factories, players, strict=True):
        world.agent_disposal_cost[seat] = factory["disposalCost"]
        world.agent_storage_cost[seat] = factory["storageCost"]
        world.agent_shortfall_penalty[seat] = factory["shortfallPenalty"]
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


def record(scenario: Scenario, players: list[dict[str, object]]) -> dict[str, object]:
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
