"""Records 2019 cases in the installed scml: {kind, cases: [{name, input}]} in, a case file out.

scml's own day leaves out production, so its parts are called here in the order of the rules. A
case in which scml raises is left out.
"""

import json
import sys
import tempfile
import warnings
from collections import defaultdict
from importlib.metadata import version
from typing import Any

from negmas.situated import Contract
from scml.scml2019 import (
    CFP,
    DoNothingFactoryManager,
    Factory,
    InputOutput,
    Job,
    JustInTimeConsumer,
    Loan,
    ManufacturingProfile,
    Process,
    Product,
    ReactiveMiner,
    SCML2019Agent,
    SCML2019World,
)

Record = dict[str, Any]

BASES = {
    "manager": DoNothingFactoryManager,
    "miner": ReactiveMiner,
    "consumer": JustInTimeConsumer,
}


def snake(name: str) -> str:
    return "".join(f"_{letter.lower()}" if letter.isupper() else letter for letter in name)


def processes_of(case: Record) -> list[Process]:
    return [
        Process(
            id=index,
            name=f"process {index}",
            production_level=index + 1,
            historical_cost=1.0,
            inputs=[InputOutput(*flow) for flow in process["inputs"]],
            outputs=[InputOutput(*flow) for flow in process["outputs"]],
        )
        for index, process in enumerate(case["processes"])
    ]


def factory_of(spec: Record, processes: list[Process], name: str) -> Factory:
    costs = ["initialPauseCost", "runningPauseCost", "resumptionCost", "cancellationCost"]
    profiles = [
        ManufacturingProfile(
            n_steps=profile["nSteps"],
            cost=profile["cost"],
            line=profile["line"],
            process=processes[profile["process"]],
            **{snake(cost): profile.get(cost, 0) for cost in costs},
        )
        for profile in spec["profiles"]
    ]
    return Factory(
        id=name,
        initial_wallet=spec["wallet"],
        initial_storage=dict(enumerate(spec["storage"])),
        max_storage=spec.get("maxStorage", sys.maxsize),
        profiles=profiles,
    )


def by_product(storage: dict[int, int], count: int) -> list[int]:
    return [storage.get(product, 0) for product in range(count)]


def record_factory(case: Record) -> Record:
    factory = factory_of(case, processes_of(case), "factory")
    rejected = []
    for index, job in enumerate(case["jobs"]):
        try:
            factory.schedule(Job(contract=None, **job), override=job["override"])
        except ValueError:
            rejected.append(index)
    steps = []
    for _ in range(case["nSteps"]):
        reports = factory.step()
        failures = [
            {
                "line": failure.line,
                "missingMoney": failure.missing_money,
                "missingSpace": failure.missing_space,
                "missingInputs": sorted([m.product, m.quantity] for m in failure.missing_inputs),
            }
            for failure in (report.failure for report in reports if report.failure)
        ]
        steps.append(
            {
                "wallet": factory.wallet,
                "storage": by_product(factory.storage, len(case["storage"])),
                "started": [report.line for report in reports if report.started],
                "finished": [report.line for report in reports if report.finished],
                "failures": failures,
            }
        )
    return {"rejectedJobs": rejected, "steps": steps}


class Replay:
    """One world of scripted agents. Its lists are emptied each morning."""

    def __init__(self, case: Record, folder: str) -> None:
        self.case = case
        self.today: dict[str, list[Any]] = defaultdict(list)
        self.contracts: dict[int, Contract] = {}
        self.agents = [self.scripted(index, spec) for index, spec in enumerate(case["agents"])]
        roles = [spec["role"] for spec in case["agents"]]
        cast = {
            role: [agent for agent, own in zip(self.agents, roles, strict=True) if own == role]
            for role in BASES
        }
        processes = processes_of(case)
        self.world = SCML2019World(
            products=[
                Product(
                    id=at, name=f"p{at}", production_level=at, catalog_price=price, expires_in=0
                )
                for at, price in enumerate(case["catalogPrices"])
            ],
            processes=processes,
            factories=[
                factory_of(spec, processes, f"factory {index}")
                for index, spec in enumerate(case["agents"])
                if spec["role"] == "manager"
            ],
            factory_managers=cast["manager"],
            miners=cast["miner"],
            consumers=cast["consumer"],
            n_steps=case["nSteps"],
            log_folder=folder,
            **{snake(name): value for name, value in case["settings"].items()},
        )
        self.ids = [agent.id for agent in self.agents]
        self.factories = [self.world.a2f[agent.id] for agent in self.agents]

    def scripted(self, index: int, spec: Record) -> SCML2019Agent:
        policy = spec.get("loanPolicy", "forced")

        def confirm_loan(loan: Loan, bankrupt_if_rejected: bool) -> bool:
            taken = policy in ("all", "forced" if bankrupt_if_rejected else "voluntary")
            if taken:
                # scml swaps its table for one that raises on a new borrower.
                self.world.bank.loans.setdefault(agent, [])
                self.today["loansGranted"].append([index, loan.amount, loan.interest, loan.total])
            elif bankrupt_if_rejected:
                self.today["bankruptcies"].append(index)
            return taken

        agent = BASES[spec["role"]](name=f"agent {index}")
        agent.confirm_loan = confirm_loan
        agent.confirm_contract_execution = lambda contract: (
            index not in contract.annotation["refusedBy"]
        )
        agent.confirm_partial_execution = lambda contract, breaches: True
        agent.on_contract_nullified = lambda contract, **_: self.today["nullified"].append(
            contract.annotation["id"]
        )
        agent.on_production_failure = lambda failures: self.today["productionFailures"].extend(
            [index, failure.line] for failure in failures
        )
        return agent

    def sign(self, terms: Record, day: int) -> None:
        seller, buyer = self.ids[terms["seller"]], self.ids[terms["buyer"]]
        agreement = {snake(name): terms[name] for name in ("time", "quantity", "unitPrice")}
        cfp = CFP(is_buy=True, publisher=buyer, product=terms["product"], **agreement)
        note = {"id": terms["id"], "refusedBy": terms.get("refusedBy", [])}
        contract = Contract(
            partners=[seller, buyer],
            agreement={**agreement, "penalty": terms.get("penalty")},
            annotation={"cfp": cfp, "seller": seller, "buyer": buyer, **note},
            signed_at=day,
        )
        self.contracts[terms["id"]] = contract
        self.world.contracts_per_step[terms["time"]].append(contract)

    def act(self, name: str, index: int, *numbers: int) -> None:
        factory = self.factories[index]
        if name == "run":
            profile, day = numbers
            line = factory.profiles[profile].line
            factory.schedule(Job(profile, day, line, "run", None, True), override=True)
        elif name == "insure":
            self.agents[index].awi.buy_insurance(self.contracts[numbers[0]])
        else:
            getattr(factory, snake(name).replace("inventory", "product"))(*numbers)

    def execute(self, contract: Contract) -> None:
        number = contract.annotation["id"]
        breaches = list(self.world.start_contract_execution(contract))
        self.today["outcomes"].append([number, "breached" if breaches else "executed"])
        self.today["breaches"] += sorted(
            [number, self.ids.index(each.perpetrator), each.type, each.level] for each in breaches
        )
        if not breaches:
            return
        policies = self.world.insurance_company.insured_contracts
        insured = [party for party in contract.partners if (contract, party) in policies]
        self.world.complete_contract_execution(contract, breaches, None)
        self.today["claims"] += [
            [number, self.ids.index(party)]
            for party in insured
            if (contract, party) not in policies
        ]

    def play(self, day: int, step: Record) -> Record:
        world = self.world
        self.today.clear()
        world._current_step = day
        for terms in step["signed"]:
            self.sign(terms, day)
        world.bank.step()
        for action in step["actions"]:
            self.act(*action)
        due = [each for each in world.contracts_per_step.get(day, []) if each.nullified_at < 0]
        for contract in world.order_contracts_for_execution(due):
            self.execute(contract)
        world.simulation_step(0)
        return self.figures(day)

    def figures(self, day: int) -> Record:
        world = self.world
        count = len(self.case["catalogPrices"])
        posted = world.bulletin_board.data["reports_time"].get(day, {})
        reports = [posted[party] for party in self.ids if party in posted]
        lists = ["outcomes", "breaches", "claims", "loansGranted", "bankruptcies"]
        return {
            "wallets": [each.wallet for each in self.factories],
            "loans": [each.loans for each in self.factories],
            "storage": [by_product(each.storage, count) for each in self.factories],
            "hiddenMoney": [each.hidden_money for each in self.factories],
            "bankWallet": world.bank.wallet,
            "insurerWallet": world.insurance_company.wallet,
            "insurerStorage": by_product(world.insurance_company.storage, count),
            "societyPenalties": world.penalties,
            **{name: self.today[name] for name in [*lists, "productionFailures"]},
            "nullified": sorted(set(self.today["nullified"])),
            "reports": [
                [index, each.cash, each.liabilities, each.inventory, each.credit_rating]
                for index, each in enumerate(reports)
            ],
        }


def record_replay(case: Record) -> Record:
    with tempfile.TemporaryDirectory() as folder:
        replay = Replay(case, folder)
        return {"steps": [replay.play(day, step) for day, step in enumerate(case["steps"])]}


def main() -> None:
    warnings.simplefilter("ignore")
    request = json.load(sys.stdin)
    record = {"scml2019.factory": record_factory, "scml2019.replay": record_replay}[request["kind"]]
    cases = []
    for case in request["cases"]:
        try:
            cases.append({**case, "expected": record(case["input"])})
        except (ArithmeticError, AssertionError, AttributeError, LookupError, ValueError):
            continue
    source = f"scml {version('scml')}"
    tolerance = {"abs": 1e-6, "rel": 1e-9}
    json.dump({**request, "source": source, "tolerance": tolerance, "cases": cases}, sys.stdout)


if __name__ == "__main__":
    main()
