"""As much of an official world as scml's AWI reads. It holds only what one seat may know."""

from collections import defaultdict

import numpy
from negmas import ContiguousIssue
from negmas.outcomes import DiscreteCartesianOutcomeSpace
from negmas.situated import BulletinBoard
from scml.oneshot.common import SYSTEM_BUYER_ID, SYSTEM_SELLER_ID, FinancialReport, OneShotProfile

from ..protocol import Json
from ..scenarios import SETTINGS
from .issues import ISSUES, integer_issue

SECTIONS = ("settings", "breaches", "reports_agent", "reports_time")
SERIES = ("trading_prices", "exogenous_contracts_summary")
PROFILE = {
    "shortfall_penalty": "shortfallPenalty",
    "disposal_cost": "disposalCost",
    "storage_cost": "storageCost",
}


class StandInWorld:
    """Numbers have numpy's types where scml's do: a division by their zero raises nothing."""

    id = name = "haggle"
    force_signing = True
    default_signing_delay = 0
    time_limit = float("inf")
    _debug = False

    perishable: bool
    neg_n_steps: int

    def __init__(self, introduction: Json) -> None:
        self.seat: str = introduction["id"]
        levels: list[list[str]] = introduction["levels"]
        settings, profile = introduction["settings"], introduction["profile"]
        for ours, theirs in SETTINGS.items():
            setattr(self, theirs, settings[ours])
        self.level: int = profile["level"]
        self.levels = levels
        self.params: dict[str, object] = {}
        self.n_steps: int = introduction["nDays"]
        self.current_step = 0
        self.relative_time = 0.0
        self.n_processes, self.n_products = len(levels), len(levels) + 1
        self.catalog_prices = numpy.array(introduction["catalogPrices"])
        self.suppliers = [[SYSTEM_SELLER_ID], *map(list, levels)]
        self.consumers = [*map(list, levels), [SYSTEM_BUYER_ID]]
        self.production_capacity = introduction["productionCapacities"] or [-1] * len(levels)
        everyone = [
            *(seat for level in levels for seat in level),
            SYSTEM_SELLER_ID,
            SYSTEM_BUYER_ID,
        ]
        self.agents = dict.fromkeys(everyone)
        self.is_bankrupt = dict.fromkeys(everyone, False)
        self.agent_profiles = {self.seat: _profile(profile)}
        self.initial_balances = {self.seat: introduction["initialBalance"]}
        self._rates = numpy.zeros((3, self.n_steps))
        self.agent_disposal_cost, self.agent_storage_cost, self.agent_shortfall_penalty = (
            {self.seat: rates} for rates in self._rates
        )
        self._max_n_lines = introduction["maxLines"]
        self._inventory_input: dict[str, int] = defaultdict(int)
        self._inventory_output: dict[str, int] = defaultdict(int)
        self._current_issues: dict[int, list[ContiguousIssue]] = {}
        self._agent_negotiations: dict[str, Json] = {}
        self.outcome_spaces: dict[int, DiscreteCartesianOutcomeSpace] = {}
        self.bulletin_board = BulletinBoard()
        for section in SECTIONS + SERIES:
            self.bulletin_board.add_section(section)
        self.bulletin_board.data["settings"].update(self._posted_settings(settings))

    def morning(self, news: Json) -> None:
        day = self.current_step = news["day"]
        self.relative_time = day / self.n_steps
        self._balance = numpy.float64(news["balance"]) if day else news["balance"]
        self._inventory_input[self.seat] = news["inventory"]
        self._rates[:, day] = news["rates"]
        self.trading_prices = numpy.array(news["tradingPrices"], float)
        self.exogenous_contracts_summary = [
            (numpy.float64(quantity), numpy.float64(price)) for quantity, price in news["summary"]
        ]
        self._reveal(news["exogenous"], news["summary"])
        self._agendas = news["agendas"]
        self.is_bankrupt.update(dict.fromkeys(news["bankrupt"], True))
        self._post(news)

    def set_agendas(self) -> None:
        """A step of its own, as scml makes the day's profit function from yesterday's agendas."""
        for product, agenda in enumerate(self._agendas, self.level):
            issues = [
                integer_issue(low, high, name)
                for name, (low, high) in zip(ISSUES, agenda, strict=True)
            ]
            self._current_issues[product] = issues
            self.outcome_spaces[product] = DiscreteCartesianOutcomeSpace(tuple(issues), name="os")

    def current_balance(self, _seat: str) -> float:
        return self._balance  # type: ignore[no-any-return]

    def scores(self) -> dict[str, float]:
        return {self.seat: self._balance / (self.initial_balances[self.seat] or 1)}

    def agent_annotation(self, _seat: str) -> dict[str, object]:
        return {}

    def _ignore(self, *_: object) -> None:
        """The league plays without logs too."""

    loginfo = logdebug = logwarning = logerror = _ignore
    loginfo_agent = logdebug_agent = logwarning_agent = logerror_agent = _ignore

    def _reveal(self, own: list[int], summary: list[list[int]]) -> None:
        """Some agents sum these private tables over a level. That sum is public, and is right here:
        what the agent does not hold of it is put down to one other seat."""
        tables: list[dict[str, Json]] = [defaultdict(int) for _ in own]
        self.exogenous_qin, self.exogenous_pin, self.exogenous_qout, self.exogenous_pout = tables
        totals = [*summary[0], *summary[-1]] if summary else own
        for place, (table, mine, total) in enumerate(zip(tables, own, totals, strict=True)):
            level = self.levels[0 if place < 2 else -1]
            table[level[0] if level[0] != self.seat else level[-1]] = total - mine
            table[self.seat] = numpy.int64(mine) if own[place & 2] else 0

    def _post(self, news: Json) -> None:
        board, today = self.bulletin_board.data, str(self.current_step)
        board["trading_prices"][today] = self.trading_prices
        board["exogenous_contracts_summary"][today] = self.exogenous_contracts_summary
        for each in news["reports"]:
            seat, day = each["seat"], each["day"]
            report = FinancialReport(
                agent_id=seat,
                agent_name=seat,
                step=day,
                cash=numpy.float64(each["cash"]),
                assets=each["assets"],
                breach_prob=each["breachProb"],
                breach_level=each["breachLevel"],
                is_bankrupt=each["isBankrupt"],
            )
            board["reports_agent"].setdefault(seat, {})[day] = report
            board["reports_time"].setdefault(str(day), {})[seat] = report
        breaches = board["breaches"]
        for each in news["breaches"]:
            breaches[str(len(breaches))] = {
                "perpetrator": each["perpetrator"],
                "perpetrator_name": each["perpetrator"],
                "level": each["level"],
                "type": each["kind"],
                "time": each["day"],
            }

    def _posted_settings(self, settings: Json) -> dict[str, object]:
        return {
            **{theirs: settings[ours] for ours, theirs in SETTINGS.items()},
            "n_steps": self.n_steps,
            "time_limit": self.time_limit,
            "neg_time_limit": None,
            "neg_step_time_limit": float("inf"),
            "default_signing_delay": 0,
            "force_signing": True,
            "batch_signing": True,
            "has_exogenous_contracts": True,
            "one_time_per_negotiation": settings["horizon"] == 0,
            "financial_report_period": settings["reportPeriod"],
            "public_trading_prices": settings["publishTradingPrices"],
            "public_exogenous_summary": settings["publishExogenousSummary"],
            "publisher_production_capacity": settings["publishProductionCapacity"],
        }


def _profile(profile: Json) -> OneShotProfile:
    rates = {
        f"{theirs}_{moment.lower()}": profile[ours + moment]
        for theirs, ours in PROFILE.items()
        for moment in ("Mean", "Dev")
    }
    cost = numpy.asarray(profile["cost"])[()]
    return OneShotProfile(
        cost=cost, input_product=profile["level"], n_lines=profile["nLines"], **rates
    )
