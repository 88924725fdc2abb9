"""Prints the table of docs/learn.md: how near `learn` comes to known optima, and its CPU time.

    benchmarks/run learning [--seeds 1,2,3] [CASE]...

It runs ./samw on one thread, or the command in the variable SAMW. It exits with 1 if a rule
misses its target. The complete table takes about a quarter of an hour.
"""

import argparse
import json
import os
import re
import resource
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
SAMW = shlex.split(os.environ["SAMW"]) if "SAMW" in os.environ else [str(ROOT / "samw")]


class Case(NamedTuple):
    example: str
    best: float
    allowed: float  # The loss against `best` that is the target, in percent.
    constants: str = ""
    choices: str = ""
    own_rule: bool = True


ORDERS = "order: 0..100"
LOADS = "order[i]: 0..min(60, truck - sum(order[j] for j in 0..i - 1))"

# docs/learn.md gives the source of each value.
CASES = {
    "lost-sales": Case("lost-sales", 4.7285, 0.3),
    "lost-sales-9": Case("lost-sales", 6.84, 0.3, "shortage=9 top=36"),
    "lost-sales-19": Case("lost-sales", 22.95, 0.3, "variance=30 shortage=19 top=48"),
    "lost-sales-39": Case("lost-sales", 29.356, 0.3, "variance=30 shortage=39 top=56"),
    "dual-sourcing": Case("dual-sourcing", 23.07, 0.3),
    "reorder-point": Case("reorder-point", 35.02, 0.3, choices=ORDERS),
    "reorder-point-bare": Case("reorder-point", 35.02, 0.3, choices=ORDERS, own_rule=False),
    "shared-setup": Case("shared-setup", 48.424, 2),
    "max-call-2": Case("max-call", 13.902, 0.4, "n=2"),
    "max-call-5": Case("max-call", 26.156, 0.4),
    "max-call-50": Case("max-call", 69.56, 0, "n=50"),
    "truck": Case("truck", 559.45, 0, choices=LOADS),
}


def model_text(case):
    text = (ROOT / "examples" / f"{case.example}.yaml").read_text()
    if not case.own_rule:
        text = re.sub(r"^(policy|where|action):.*\n( .*\n)*", "", text, flags=re.MULTILINE)
    return text + (f"choices:\n  {case.choices}\n" if case.choices else "")


def cpu_seconds():
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return used.ru_utime + used.ru_stime


def learn(case, seed):
    """Returns the result of one run with default settings, and the CPU seconds that it took."""
    with tempfile.TemporaryDirectory() as directory:
        model = Path(directory, f"{case.example}.yaml")
        model.write_text(model_text(case))
        constants = [f"--set={constant}" for constant in case.constants.split()]
        command = [*SAMW, "learn", model, *constants, f"--seed={seed}", "--threads=1", "--json"]
        before = cpu_seconds()
        done = subprocess.run(command, stdout=subprocess.PIPE, check=True)
        return json.loads(done.stdout), cpu_seconds() - before


def span(texts):
    return texts[0] if texts[0] == texts[-1] else f"{texts[0]} to {texts[-1]}"


def print_row(name, seeds):
    """Returns whether every seed met the target."""
    case = CASES[name]
    results, times = zip(*(learn(case, seed) for seed in seeds))
    sign = 1 if results[0]["goal"] == "minimize" else -1
    values = [result["value"] for result in results]
    losses = [sign * 100 * (value["mean"] / case.best - 1) for value in values]
    error = max(100 * (value["high"] - value["mean"]) / case.best for value in values)
    met = max(losses) <= case.allowed
    cells = [
        f"`{name}`",
        case.best,
        ", ".join(f"{loss:.2f}" for loss in losses),
        f"{error:.2f}",
        ", ".join(sorted({result["rule"]["kind"] for result in results})),
        span([f"{time:.0f}" for time in sorted(times)]),
        "met" if met else "MISSED",
    ]
    print("|", " | ".join(map(str, cells)), "|", flush=True)
    return met


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seeds", default="1,2,3")
    parser.add_argument("cases", nargs="*", metavar="CASE", help=", ".join(CASES))
    given = parser.parse_args()
    for name in given.cases:
        if name not in CASES:
            parser.error(f"there is no case {name}. Choose from {', '.join(CASES)}.")
    # The launcher may build first, which is no part of a run's time.
    subprocess.run([*SAMW, "--version"], stdout=subprocess.DEVNULL, check=True)
    print("| Case | Known value | Loss by seed, % | ± | Rule | CPU seconds | Target |")
    print("| --- | ---: | --- | ---: | --- | ---: | --- |")
    met = [print_row(name, given.seeds.split(",")) for name in given.cases or CASES]
    sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
