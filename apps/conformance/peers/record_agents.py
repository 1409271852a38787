"""Records how scml's built-in agents fare. Reads cases as JSON, and prints a case file."""

import json
import random
import sys
import warnings
from importlib.metadata import version
from typing import Any

import numpy
from scml import oneshot, std

WORLDS = {"oneshot2024": oneshot.SCML2024OneShotWorld, "standard2024": std.SCML2024StdWorld}


def play(seed: int, case: dict[str, Any]) -> list[float]:
    """One world's scores, then its agreement rate and its mean number of rounds."""
    random.seed(seed)
    numpy.random.seed(seed)
    lineup = case["lineup"]
    names = [name for level in lineup for name in level]
    world_type = WORLDS[case["preset"]]
    config = world_type.generate(
        agent_types=[getattr(std, name, None) or getattr(oneshot, name) for name in names],
        agent_processes=[level for level, seats in enumerate(lineup) for _ in seats],
        n_processes=len(lineup),
        n_steps=case["nDays"],
        random_agent_types=False,
        no_logs=True,
        sync_calls=True,
    )
    world = world_type(**{**config, "save_negotiations": True})
    world.run()
    negotiations = world.saved_negotiations
    return [
        *(score for _, score in sorted(world.scores().items())),
        float(numpy.mean([not each["failed"] for each in negotiations])),
        float(numpy.mean([each["step"] for each in negotiations])),
    ]


def record(case: dict[str, Any]) -> dict[str, Any]:
    count = case["worlds"]
    table = numpy.array([play(seed, case["input"]) for seed in range(count)])
    errors = table.std(axis=0, ddof=1) / count**0.5
    *scores, agreed, rounds = (
        {"mean": round(mean, 6), "se": round(error, 6), "n": count}
        for mean, error in zip(table.mean(axis=0), errors, strict=True)
    )
    expected = {"scores": scores, "agreementRate": agreed, "roundsPerNegotiation": rounds}
    return {"name": case["name"], "input": case["input"], "expected": expected}


def main() -> None:
    warnings.simplefilter("ignore")
    cases = json.load(sys.stdin)
    game = "standard" if cases[0]["input"]["preset"].startswith("standard") else "oneshot"
    recorded = {
        "kind": f"{game}.agents",
        "source": f"scml {version('scml')}",
        "tolerance": {"abs": 1e-6, "rel": 1e-9},
        "cases": [record(case) for case in cases],
    }
    json.dump(recorded, sys.stdout, separators=(",", ":"))


if __name__ == "__main__":
    main()
