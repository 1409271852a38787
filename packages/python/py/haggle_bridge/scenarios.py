"""Official worlds as Haggle scenarios, and back."""

from collections.abc import Mapping, Sequence

import numpy
from scml.oneshot import SCML2024OneShotWorld
from scml.oneshot.common import OneShotExogenousContract, OneShotProfile
from scml.oneshot.sysagents import DefaultOneShotAdapter
from scml.oneshot.world import SCMLBaseWorld
from scml.std import SCML2024StdWorld

from .protocol import BridgeError, Json

FORMAT_VERSION = 1
RULES = "official-0.8"
WORLDS = {"oneshot": SCML2024OneShotWorld, "standard": SCML2024StdWorld}

# Haggle's name for each setting, and the world's attribute.
SETTINGS = {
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
    "reportPeriod": "financial_reports_period",
    "bankruptcyLimit": "bankruptcy_limit",
    "nRounds": "neg_n_steps",
    "passLimit": "negotiation_speed",
    "publishAssets": "publish_assets",
    "publishTradingPrices": "publish_trading_prices",
    "publishExogenousSummary": "publish_exogenous_summary",
    "publishProductionCapacity": "publish_production_capacity",
}
RATES = {
    "disposalCost": "disposal_cost",
    "storageCost": "storage_cost",
    "shortfallPenalty": "shortfall_penalty",
}


def to_scenario(world: SCMLBaseWorld) -> dict[str, Json]:
    """Every random draw of an official world, played or not, ready for `json.dump`."""
    settings = settings_of(world)
    places = {seat: place for place, seat in enumerate(world.agent_profiles)}
    exogenous = [
        {
            "day": int(day),
            "factory": next(places[party] for party in contract.partners if party in places),
            "quantity": int(contract.agreement["quantity"]),
            "unitPrice": int(contract.agreement["unit_price"]),
        }
        for day, contracts in sorted(world.exogenous_contracts.items())
        for contract in contracts
    ]
    return {
        "formatVersion": FORMAT_VERSION,
        "game": "oneshot" if world.perishable else "standard",
        "rules": RULES,
        "nDays": int(world.n_steps),
        "settings": settings,
        "catalogPrices": plain(world.catalog_prices),
        "factories": [_factory(world, seat) for seat in places],
        "exogenous": exogenous,
    }


def settings_of(world: SCMLBaseWorld) -> dict[str, Json]:
    if not isinstance(world, SCMLBaseWorld):
        kind = type(world).__name__
        raise BridgeError("scenario/world", f"Pass a OneShot or Standard world, got a {kind}.")
    mechanism = world.mechanisms["negmas.sao.SAOMechanism"]
    unmatched = {
        "shuffle_negotiations": world.shuffle_negotiations,
        "one_offer_per_step": mechanism["one_offer_per_step"],
        "one_time_per_negotiation with a horizon": world.one_time_per_negotiation and world.horizon,
        "nullify_bankrupt_contracts": world.nullify_bankrupt_contracts,
        "penalize_bankrupt_for_future_contracts=False": (
            not world.penalize_bankrupt_for_future_contracts
        ),
        "force_signing=False": not world.force_signing,
        "signing_delay": world.default_signing_delay,
        "neg_n_steps=None": world.neg_n_steps is None,
        "catalog_quantities by product": numpy.ndim(world.catalog_quantities),
    }
    for option, used in unmatched.items():
        if used:
            message = f"Haggle has nothing like {option}. Build the world without it."
            raise BridgeError("scenario/unsupported", message)
    return {ours: plain(getattr(world, theirs)) for ours, theirs in SETTINGS.items()}


def _factory(world: SCMLBaseWorld, seat: str) -> Json:
    profile = world.agent_profiles[seat]
    rates = {
        ours: {
            "mean": float(getattr(profile, f"{theirs}_mean")),
            "dev": float(getattr(profile, f"{theirs}_dev")),
            "daily": plain(getattr(world, f"agent_{theirs}")[seat]),
        }
        for ours, theirs in RATES.items()
    }
    return {
        "level": int(profile.level),
        "productionCost": plain(profile.cost),
        "nLines": int(profile.n_lines),
        "initialBalance": plain(world.initial_balances[seat]),
        **rates,
    }


def plain(value: object) -> Json:
    """Without numpy's types."""
    return numpy.asarray(value).tolist()


def to_world(
    scenario: Mapping[str, Json],
    agent_types: Sequence[type | str],
    agent_params: Sequence[Mapping[str, object]] | None = None,
    **options: object,
) -> SCMLBaseWorld:
    """An official world that plays a scenario. The agents fill the seats in turn.

    `options` go to the world's constructor. Seats have the ids that they have in Haggle.
    """
    _check(scenario)
    factories, settings = scenario["factories"], scenario["settings"]
    params = [{}] * len(agent_types) if agent_params is None else agent_params
    if not 0 < len(agent_types) == len(params) <= len(factories):
        raise BridgeError(
            "world/agents",
            f"This world takes 1 to {len(factories)} agent types, each with its parameters. "
            f"Got {len(agent_types)} and {len(params)}.",
        )
    arguments = {theirs: settings[ours] for ours, theirs in SETTINGS.items()}
    arguments["financial_report_period"] = arguments.pop("financial_reports_period")
    # The constructor reads a fractional limit as a share of the mean balance.
    bankruptcy_limit = arguments.pop("bankruptcy_limit")
    world = SCMLBaseWorld(
        n_steps=scenario["nDays"],
        catalog_prices=numpy.array(scenario["catalogPrices"]),
        profiles=[_profile(factory) for factory in factories],
        initial_balance=[factory["initialBalance"] for factory in factories],
        agent_types=[DefaultOneShotAdapter] * len(factories),
        agent_params=[
            {
                "controller_type": agent_types[seat % len(agent_types)],
                "controller_params": params[seat % len(params)],
            }
            for seat in range(len(factories))
        ],
        exogenous_contracts=[_contract(entry, scenario) for entry in scenario["exogenous"]],
        one_time_per_negotiation=False,
        force_signing=True,
        **{"agent_name_reveals_type": False, **arguments, **options},
    )
    world.bankruptcy_limit = bankruptcy_limit
    for seat, factory in zip(world.agent_profiles, factories, strict=True):
        world.initial_balances[seat] = factory["initialBalance"]
        for ours, theirs in RATES.items():
            getattr(world, f"agent_{theirs}")[seat] = numpy.array(factory[ours]["daily"], float)
    return world


def _check(scenario: Mapping[str, Json]) -> None:
    if not isinstance(scenario, Mapping):
        problem = f"it is a {type(scenario).__name__}. Pass what json.load gives for the file"
    elif scenario.get("formatVersion") != FORMAT_VERSION:
        problem = f"its formatVersion is {scenario.get('formatVersion')}, not {FORMAT_VERSION}"
    elif scenario.get("game") not in WORLDS:
        problem = f"its game is {scenario.get('game')}, not oneshot or standard"
    elif scenario.get("rules", RULES) != RULES:
        problem = f"its rules are {scenario['rules']}, and scml plays only {RULES}"
    elif "agreements" in scenario:
        problem = "it records agreements in place of negotiating. Remove them"
    elif missing := [name for name in SETTINGS if name not in scenario.get("settings", ())]:
        problem = (
            f"it leaves out the setting {missing[0]}. "
            "`haggle run GAME --scenario FILE --save-scenario FULL` writes them all"
        )
    elif scenario["settings"]["penaltiesScale"] == "unit":
        problem = 'scml fails on the penaltiesScale "unit". Choose another'
    else:
        return
    raise BridgeError("scenario/invalid", f"Cannot build a world from this scenario: {problem}.")


def _profile(factory: Json) -> OneShotProfile:
    rates = {
        f"{theirs}_{moment}": factory[ours][moment]
        for ours, theirs in RATES.items()
        for moment in ("mean", "dev")
    }
    cost = numpy.asarray(factory["productionCost"])[()]
    return OneShotProfile(
        cost=cost, input_product=factory["level"], n_lines=factory["nLines"], **rates
    )


def _contract(entry: Json, scenario: Mapping[str, Json]) -> OneShotExogenousContract:
    factory = entry["factory"]
    selling = scenario["factories"][factory]["level"] > 0
    return OneShotExogenousContract(
        quantity=numpy.int64(entry["quantity"]),
        unit_price=entry["unitPrice"],
        product=len(scenario["catalogPrices"]) - 1 if selling else 0,
        seller=factory if selling else -1,
        buyer=-1 if selling else factory,
        time=entry["day"],
        revelation_time=entry["day"],
    )
