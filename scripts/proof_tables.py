"""Prints the tables of docs/proofs.md from the results of experiments/proofs.toml."""

import argparse
import math
import statistics
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise
from pathlib import Path

from common import markdown_table, read_rows, require

Row = dict[str, str]
# One trial's milestones by name. The name "" has its row of trials.csv.
Trial = dict[str, Row]
Sizes = dict[int, list[Trial]]


def read_trials(folder: Path) -> list[Trial]:
    trials: dict[tuple[str, str], Trial] = defaultdict(dict)
    for row in read_rows(folder / "trials.csv") + read_rows(folder / "milestones.csv"):
        trials[row["experiment"], row["seed"]][row.get("milestone", "")] = row
    return list(trials.values())


def by_size(trials: list[Trial], **columns: str) -> Sizes:
    sizes: Sizes = defaultdict(list)
    for trial in trials:
        if all(trial[""][column] == value for column, value in columns.items()):
            sizes[int(trial[""]["n"])].append(trial)
    require(sizes, f"no trial has {columns}; give the results of experiments/proofs.toml")
    return sizes


def mean(trials: list[Trial], milestone: str, column: str = "iterations") -> float:
    rows = [trial[milestone] for trial in trials]
    require(all(row["solved"] == "true" for row in rows), f"`{milestone}` is censored")
    return statistics.fmean(float(row[column]) for row in rows)


def with_error(values: Iterable[float]) -> str:
    """The mean and its standard error."""
    sample = list(values)
    return f"{statistics.fmean(sample):.1f} ± {statistics.stdev(sample) / len(sample) ** 0.5:.1f}"


def share_last(trials: list[Trial], *milestones: str) -> str:
    """How often the trial's last cell was in one of these groups."""
    last = sum(any(t[m]["iterations"] == t[""]["iterations"] for m in milestones) for t in trials)
    return f"{last} of {len(trials)}"


def crossing(points: Sequence[tuple[float, float]], level: float) -> float:
    """Where y last rises through the level, interpolated linearly in log x."""
    rising = [(a, b) for a, b in pairwise(points) if a[1] < level <= b[1]]
    require(rising, f"{points} never rises through {level}")
    (x0, y0), (x1, y1) = rising[-1]
    return float(x0 * (x1 / x0) ** ((level - y0) / (y1 - y0)))


def takeover(trials: list[Trial]) -> str:
    ea, ga = (by_size(trials, experiment="takeover", algorithm=name) for name in ("qd-ea", "qd-ga"))
    rows = []
    for n, crossed in ga.items():
        ladder = [name for name in crossed[0] if name.startswith("arcs-")]
        arcs = {name: int(crossed[0][name]["max_arcs"]) for name in ladder} | {"": n - 1}
        ladder = [name for name in ladder if arcs[name] < n - 1]
        speed_ups = [(arcs[name], mean(ea[n], name) / mean(crossed, name)) for name in ladder]
        credits = []
        for shorter, longer in pairwise([*ladder, ""]):
            crossover, cells = (
                mean(crossed, longer, column) - mean(crossed, shorter, column)
                for column in ("optimal_by_crossover", "cells")
            )
            # kn has n - k cells of k arcs.
            lengths = range(arcs[shorter] + 1, arcs[longer] + 1)
            credits.append((statistics.fmean(lengths, [n - k for k in lengths]), crossover / cells))
        cut_offs = [int(crossed[0][name]["max_arcs"]) for name in ("theorem-4", "theorem-3")]
        rows.append([n, *cut_offs, crossing(speed_ups, 1), crossing(credits, 0.5)])
    log_n, *logs = ([math.log(value) for value in column] for column in zip(*rows, strict=True))
    slopes = [f"{statistics.linear_regression(log_n, one).slope:.2f}" for one in logs]
    shown = [[*row[:3], f"{row[3]:.1f}", f"{row[4]:.0f}"] for row in rows]
    header = ["n", "Theorem 4", "Theorem 3", "by time", "by credit"]
    return markdown_table(header, [*shown, ["exponent", *slopes]])


def crossover_only(trials: list[Trial]) -> str:
    rows = []
    for n, own in by_size(trials, experiment="crossover-only").items():
        last = [share_last(own, name) for name in ("arcs-2", "arcs-3")]
        two, whole = mean(own, "arcs-2"), mean(own, "")
        collector = n * (n - 1) * (n - 2) * sum(1 / i for i in range(1, n - 1))
        rows.append([n, *last, f"{two / whole:.3f}", f"{two / collector:.3f}"])
    header = ["n", "last has 2 arcs", "2 or 3", "T₂ / T", "T₂ / collector"]
    return markdown_table(header, rows)


def proof_cells(trials: list[Trial]) -> str:
    default, as_proved, control = (
        by_size(trials, experiment="proof-cells", parents="occupied"),
        by_size(trials, experiment="proof-cells", parents="all"),
        by_size(trials, experiment="one-operation"),
    )
    rows = []
    for n, own in as_proved.items():
        k = n // 5
        cells = [
            with_error(mean([one], "proof", "mean_optimal_at") / k**3 for one in series[n])
            if n in series
            else ""
            for series in (default, as_proved, control)
        ]
        rows.append([k, len(own), *cells, f"{mean(own, 'proof') / k**3:.0f}"])
    header = ["k", "trials", "default", '`parents = "all"`', "and one operation", "all k cells"]
    return markdown_table(header, rows)


def last_cells(trials: list[Trial]) -> str:
    rows = []
    for n, own in by_size(trials, experiment="last-cells").items():
        k = n // 5
        last = [share_last(own, "proof"), share_last(own, "u-to-a", "b-to-v")]
        times = [
            with_error(mean([one], name) / (k**3 * math.log(k)) for one in own)
            for name in ("proof", "u-to-a", "b-to-v", "")
        ]
        rows.append([k, *last, *times])
    header = ["k", "last is (uᵢ, vᵢ)", "(u, a) or (b, v)", "(uᵢ, vᵢ)", "(u, a)", "(b, v)", "all"]
    return markdown_table(header, rows)


def main() -> None:
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("folder", type=Path, help="the results folder")
    folder = arguments.parse_args().folder
    require((folder / "milestones.csv").is_file(), f"{folder} has no milestones.csv")
    trials = read_trials(folder)
    tables = (takeover, crossover_only, proof_cells, last_cells)
    print("\n\n".join(table(trials) for table in tables))


if __name__ == "__main__":
    main()
