"""What an official world shows one seat, in the words of the protocol."""

import itertools

from scml.oneshot import OneShotAWI

from ..protocol import Json
from ..scenarios import RATES, plain, settings_of


class Reporter:
    def __init__(self, awi: OneShotAWI) -> None:
        self._awi = awi
        self._breaches_told = 0
        self._levels: list[list[str]] = awi.all_consumers[:-1]
        seats = [(seat, level) for level, ids in enumerate(self._levels) for seat in ids]
        digits = max(2, len(str(len(seats) - 1)))
        # scml's ids may hint at an agent's type. These are the ones that Haggle would give.
        self.alias = {seat: f"{n:0{digits}}@{level}" for n, (seat, level) in enumerate(seats)}

    def introduction(self) -> Json:
        awi, profile = self._awi, self._awi.profile
        rates = {
            ours + moment.title(): float(getattr(profile, f"{theirs}_{moment}"))
            for ours, theirs in RATES.items()
            for moment in ("mean", "dev")
        }
        return {
            "id": self.alias[awi.agent.id],
            "levels": [[self.alias[seat] for seat in level] for level in self._levels],
            "nDays": int(awi.n_steps),
            "settings": settings_of(awi._world),
            "catalogPrices": plain(awi.catalog_prices),
            "profile": {
                "cost": plain(profile.cost),
                "nLines": int(profile.n_lines),
                "level": int(profile.level),
                **rates,
            },
            "initialBalance": plain(awi.current_balance),
            "maxLines": int(awi.max_n_lines),
            "productionCapacities": [int(n) for n in awi.production_capacities if n >= 0],
        }

    def morning(self) -> Json:
        awi = self._awi
        exogenous = (
            awi.current_exogenous_input_quantity,
            awi.current_exogenous_input_price,
            awi.current_exogenous_output_quantity,
            awi.current_exogenous_output_price,
        )
        rates = awi.current_disposal_cost, awi.current_storage_cost, awi.current_shortfall_penalty
        return {
            "day": awi.current_step,
            "balance": float(awi.current_balance),
            "inventory": int(awi.current_inventory_input),
            "exogenous": plain(exogenous),
            "rates": plain(rates),
            "agendas": [
                [[int(issue.min_value), int(issue.max_value)] for issue in issues]
                for issues in (awi.current_input_issues, awi.current_output_issues)
            ],
            "tradingPrices": plain(awi.trading_prices),
            "summary": plain(awi.exogenous_contract_summary),
            "bankrupt": [alias for seat, alias in self.alias.items() if awi.is_bankrupt(seat)],
            "reports": self._reports(),
            "breaches": self._breaches(),
        }

    def _reports(self) -> Json:
        reports = self._awi.bb_read("reports_time", str(self._awi.current_step - 1)) or {}
        return [
            {
                "day": report.step,
                "seat": self.alias[seat],
                "cash": float(report.cash),
                "assets": float(report.assets),
                "breachProb": float(report.breach_prob),
                "breachLevel": float(report.breach_level),
                "isBankrupt": bool(report.is_bankrupt),
            }
            for seat, report in reports.items()
        ]

    def _breaches(self) -> Json:
        # `bb_query` would copy the whole section every day.
        posted = self._awi._world.bulletin_board.data["breaches"]
        news = itertools.islice(reversed(posted.values()), len(posted) - self._breaches_told)
        self._breaches_told = len(posted)
        return [
            {
                "day": breach["time"],
                "perpetrator": self.alias[breach["perpetrator"]],
                "kind": breach["type"],
                "level": float(breach["level"]),
            }
            for breach in reversed(list(news))
        ]
