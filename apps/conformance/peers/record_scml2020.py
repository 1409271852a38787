"""Records replay cases of the 2020 game in the installed scml: a list of seeds in, a case file out.

Each seed gives a small world with little money, whose factories sign and produce at random.
"""

import json
import random
import sys
import warnings
from importlib.metadata import version
from typing import cast

import numpy
from negmas import Breach, Contract
from scml.scml2020 import INFINITE_COST, FactoryProfile, SCML2020Agent, SCML2020World
from scml.scml2020.factory import Factory

N_DAYS = 12
N_LINES = 4
LEVELS = [0, 0, 1, 1, 2, 2]
CATALOG_PRICES = [10, 16, 25, 38]


class Signer(SCML2020Agent):
    """Signs everything and does nothing: the recorder concludes and produces for it."""

    def sign_all_contracts(self, contracts: list[Contract]) -> list[str]:
        return [self.id] * len(contracts)


class RecordingWorld(SCML2020World):
    """Concludes random contracts each morning, and notes what becomes of them."""

    dice: random.Random
    numbers: dict[str, int]
    today: dict[str, list[object]]

    def place(self, agent: str) -> int:
        return -1 if agent in ("SELLER", "BUYER") else int(self.a2i[agent])

    def simulation_step(self, stage: int) -> None:
        if stage == 0:
            super().simulation_step(stage)
            for _ in range(self.dice.randint(0, 7)):
                self.on_contract_concluded(self.draw_contract(), self.current_step)
            return
        for factory, level in zip(self.factories, LEVELS, strict=False):
            row = [self.dice.choice([level, level, level, -1, 0]) for _ in range(N_LINES)]
            factory.commands[self.current_step, :] = row
            self.today["commands"].append([] if factory.is_bankrupt else row)
        super().simulation_step(stage)

    def draw_contract(self) -> Contract:
        dice = self.dice
        product = dice.randrange(len(CATALOG_PRICES))
        seller = dice.choice(self.suppliers[product])
        buyer = dice.choice(self.consumers[product])
        price = round(CATALOG_PRICES[product] * dice.uniform(0.5, 1.6))
        # scml divides by a bankrupt buyer's price, so only the world's own can be 0.
        if buyer == "BUYER" and dice.random() < 0.1:
            price = 0
        return Contract(
            agreement={
                "time": max(0, self.current_step + dice.randint(-1, 4)),
                "quantity": dice.randint(0, 9),
                "unit_price": price,
            },
            partners=(buyer, seller),
            annotation={"seller": seller, "buyer": buyer, "caller": seller, "product": product},
            signatures={},
            to_be_signed_at=self.current_step,
        )

    def on_contract_signed(self, contract: Contract) -> bool:
        if not super().on_contract_signed(contract):
            return False
        number = self.numbers.setdefault(contract.id, len(self.numbers))
        parties = [self.place(contract.annotation[role]) for role in ("seller", "buyer")]
        terms = [contract.agreement[name] for name in ("time", "quantity", "unit_price")]
        self.today["signed"].append([number, *parties, contract.annotation["product"], *terms])
        return True

    def start_contract_execution(self, contract: Contract) -> set[Breach] | None:
        breaches = cast(set[Breach] | None, super().start_contract_execution(contract))
        number = self.numbers[contract.id]
        outcome = "nullified" if breaches is None else "breached" if breaches else "executed"
        self.today["outcomes"].append([number, outcome])
        for breach in sorted(breaches or [], key=lambda each: each.type == "money"):
            row = [number, self.place(breach.perpetrator), breach.type, breach.level]
            self.today["breaches"].append(row)
        return breaches

    def compensate(self, available: float, factory: Factory) -> object:
        notices = super().compensate(available, factory)
        rows = [
            [self.numbers[contract.id], quantity, money]
            for partner in notices.values()
            for contract, quantity, money in partner
        ]
        agent = self.place(factory.agent_id)
        self.today["bankruptcies"].append(
            {"agent": agent, "available": available, "notices": sorted(rows)}
        )
        return notices

    def evening(self, day: int) -> dict[str, object]:
        factories = self.factories[: len(LEVELS)]
        reports = self.bulletin_board.data["reports_time"].get(str(day), {})
        products = range(len(CATALOG_PRICES))
        return {
            "balances": [factory.current_balance for factory in factories],
            "inventories": [factory.current_inventory.tolist() for factory in factories],
            "bankrupt": [place for place, each in enumerate(factories) if each.is_bankrupt],
            "tradingPrices": [self.stats[f"trading_price_{p}"][day] for p in products],
            "spotLosses": [self.stats[f"spot_market_loss_{f.agent_id}"][day] for f in factories],
            "reports": sorted(
                [self.place(agent), r.cash, r.assets, r.breach_prob, r.breach_level, r.is_bankrupt]
                for agent, r in reports.items()
            ),
            **{name: self.today[name] for name in ("outcomes", "breaches", "bankruptcies")},
        }


def snake_case(name: str) -> str:
    return "".join(f"_{letter.lower()}" if letter.isupper() else letter for letter in name)


def record(seed: int) -> dict[str, object]:
    dice = random.Random(seed)
    credit = dice.choice([0, 0, 60, 400])
    settings = {
        "borrowOnBreach": dice.random() < 0.8,
        "interestRate": dice.choice([0, 0.05, 0.4]),
        "liquidationRate": dice.choice([1, 0.8]),
        "spotMarketGlobalLoss": dice.choice([0.2, 0.3]),
        "spotDiscount": dice.choice([0.9, 0.5]),
        "catalogQuantities": dice.choice([50, 5]),
        "financialReportPeriod": dice.randint(1, 5),
        "compensateImmediately": dice.random() < 0.5,
        "compensateBeforePastDebt": dice.random() < 0.5,
    }
    inputs, outputs = ([dice.choice([1, 1, 2, 3]) for _ in range(3)] for _ in range(2))
    line_costs = [[dice.randint(1, 6) for _ in range(N_LINES)] for _ in LEVELS]
    balances = [dice.randint(100, 900) for _ in LEVELS]
    costs = numpy.full((len(LEVELS), N_LINES, 3), INFINITE_COST)
    for place, level in enumerate(LEVELS):
        costs[place, :, level] = line_costs[place]
    world = RecordingWorld(
        process_inputs=numpy.array(inputs),
        process_outputs=numpy.array(outputs),
        catalog_prices=numpy.array(CATALOG_PRICES),
        profiles=[FactoryProfile(costs=table) for table in costs],
        agent_types=[Signer] * len(LEVELS),
        agent_params=[{} for _ in LEVELS],
        initial_balance=numpy.array(balances),
        n_steps=N_DAYS,
        bankruptcy_limit=credit,
        compact=True,
        no_logs=True,
        **{snake_case(name): value for name, value in settings.items()},
    )
    world.dice, world.numbers = dice, {}
    decisions, evenings = [], []
    for day in range(N_DAYS):
        lists = ("signed", "commands", "outcomes", "breaches", "bankruptcies")
        world.today = {name: [] for name in lists}
        world.step()
        decisions.append({name: world.today[name] for name in ("signed", "commands")})
        evenings.append(world.evening(day))
    factories = zip(LEVELS, line_costs, balances, strict=True)
    return {
        "name": f"random-{seed}",
        "input": {
            "nSteps": N_DAYS,
            "processInputs": inputs,
            "processOutputs": outputs,
            "catalogPrices": CATALOG_PRICES,
            "factories": [
                {"process": level, "lineCosts": lines, "initialBalance": balance}
                for level, lines, balance in factories
            ],
            "settings": {**settings, "minBalance": -credit},
            "steps": decisions,
        },
        "expected": {"steps": evenings},
    }


def main() -> None:
    warnings.simplefilter("ignore")
    cases = {
        "kind": "scml2020.replay",
        "source": f"scml {version('scml')}",
        "tolerance": {"abs": 1e-6, "rel": 1e-9},
        "cases": [record(seed) for seed in json.load(sys.stdin)],
    }
    json.dump(cases, sys.stdout, default=lambda value: value.item())


if __name__ == "__main__":
    main()
