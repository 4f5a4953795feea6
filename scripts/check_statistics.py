"""Recomputes the analysis of a real run from its trials.csv with NumPy and SciPy."""

import json
import math
from collections import Counter, defaultdict
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import stats

from common import markdown_table, parser, read_rows, require, run, scratch

Numbers = NDArray[np.float64]
Row = dict[str, str]
Json = dict[str, Any]

# Exact and approximate tests, ties, pairs and censoring each occur in one experiment or another.
SUITE = """
seed = 1
trials = 60
algorithm = ["qd-ea", "qd-ga", "fast"]

[[experiment]]
name = "growth"
graph = { family = "kn" }
sizes = [4, 6, 8, 12, 16, 24, 32]
bounds = ["n^4", "n^3 * log(n)"]

[[experiment]]
name = "few-trials"
graph = { family = "bipartite" }
sizes = [11, 16, 21]
trials = 12
bounds = ["n^3 * log(n)"]

[[experiment]]
name = "pairs"
graph = { family = "random", degree = 2 }
sizes = [8, 12, 16]
bounds = ["n^2 * delta * max(ell, log(n))"]

[[experiment]]
name = "few-pairs"
graph = { family = "random", degree = 3 }
sizes = [10, 14, 18]
trials = 15
bounds = ["n^4"]

[[experiment]]
name = "censored"
graph = { family = "tree" }
sizes = [7, 10, 15, 31]
budget = 48000
bounds = ["n^3 * log(n)"]
"""
BOUNDS: dict[str, Callable[[Row], float]] = {
    "n^4": lambda row: int(row["n"]) ** 4,
    "n^3 * log(n)": lambda row: int(row["n"]) ** 3 * math.log(int(row["n"])),
    "n^2 * delta * max(ell, log(n))": lambda row: (
        int(row["n"]) ** 2 * int(row["max_degree"]) * max(int(row["ell"]), math.log(int(row["n"])))
    ),
}
# Those that are the same for all graphs of a size.
CONSTANT_BOUNDS = ["n^4", "n^3 * log(n)"]
QUANTILES = {"min": 0, "q05": 0.05, "q25": 0.25, "median": 0.5, "q75": 0.75, "q95": 0.95, "max": 1}
# The program keeps eight digits of a tail probability.
TOLERANCE = 1e-6
# In standard errors. The 2.5% quantile of 1,999 resamples has a standard deviation of about 0.07,
# so a right program fails one of the few hundred ends with a probability below 0.0001.
RESAMPLING_TOLERANCE = 0.4
RESAMPLES = 20_000
EXACT_BELOW = 50

checked: Counter[str] = Counter()


def agree(what: str, found: float | None, expected: float | None) -> None:
    checked[what] += 1
    if found is None or expected is None:
        same = found is expected
    else:
        same = math.isclose(found, expected, rel_tol=TOLERANCE, abs_tol=1e-300)
    require(same, f"{what}: qdapsp has {found}, and SciPy has {expected}")


def times(rows: list[Row]) -> Numbers:
    return np.array([float(row["iterations"]) for row in rows])


def solved(rows: list[Row]) -> NDArray[np.bool_]:
    return np.array([row["solved"] == "true" for row in rows])


def check_size(size: Json, rows: list[Row]) -> None:
    values, done = times(rows), solved(rows)
    agree("mean", size["mean"] and size["mean"]["value"], values.mean() if done.all() else None)
    agree("deviation", size["standard_deviation"], stats.tstd(values) if done.all() else None)
    expected = values.sum() / done.sum() if done.any() else None
    agree("expected running time", size["expected_running_time"], expected)
    for name, share in QUANTILES.items():
        # It is known if it stays the same however long the censored trials would have taken.
        low, high = (np.quantile(np.where(done, values, k * values), share) for k in (2, 3))
        agree("quantile", size[name], float(low) if low == high else None)


def check_interval(what: str, found: list[float], weights: Numbers, samples: list[Numbers]) -> None:
    """Against a bootstrap-t interval of the weighted sum of log means, from other resamples."""

    def estimate(tables: list[Numbers]) -> tuple[Numbers, Numbers]:
        logs = np.array([np.log(table.mean(axis=-1)) for table in tables])
        errors = np.array([stats.sem(table, axis=-1) / table.mean(axis=-1) for table in tables])
        return weights @ logs, np.sqrt(weights**2 @ errors**2)

    if min(map(len, samples)) < 40:
        return
    generator = np.random.default_rng(1)
    value, error = estimate(samples)
    values, errors = estimate([generator.choice(one, (RESAMPLES, len(one))) for one in samples])
    ends = value - np.quantile((values - value) / errors, [0.975, 0.025]) * error
    checked[what] += 1
    near = np.abs(ends - found) < RESAMPLING_TOLERANCE * error
    require(near.all(), f"{what}: qdapsp has {found}, and NumPy has {ends}")


def steepening(logs: Numbers, ratios: Numbers, samples: list[Numbers]) -> float:
    """Welch's test that the ratio climbs faster against log log n over the larger half."""
    if stats.linregress(logs, np.log(ratios)).slope < 0:
        ratios = 1 / ratios
    half = max(2, math.ceil(len(logs) / 2))
    weights = np.zeros(len(logs))
    for part, sign in (slice(-half, None), 1), (slice(half), -1):
        x = np.log(logs[part])
        weights[part] += sign * (x - x.mean()) / (len(x) * x.var())
    variances = (weights * ratios * [stats.sem(one) / one.mean() for one in samples]) ** 2
    freedom = variances.sum() ** 2 / (variances**2 / [len(one) - 1 for one in samples]).sum()
    return float(stats.t.sf(weights @ ratios / math.sqrt(variances.sum()), freedom))


def check_growth(series: Json, sizes: dict[int, list[Row]]) -> None:
    complete = [n for n, rows in sizes.items() if solved(rows).all()]
    fitted = complete[-max(3, math.ceil(len(complete) / 2)) :]
    require(series["range"] == {"from": fitted[0], "to": fitted[-1]}, "the fit range differs")
    means = {n: times(sizes[n]).mean() for n in complete}
    logs = np.log(fitted)
    line = stats.linregress(logs, np.log([means[n] for n in fitted]))
    agree("exponent", series["exponent"], line.slope)
    weights = (logs - logs.mean()) / (len(logs) * logs.var())
    samples = [times(sizes[n]) for n in fitted]
    check_interval("interval of an exponent", series["exponent_interval"], weights, samples)
    for local in series["local_exponents"]:
        a, b = local["from"], local["to"]
        agree("local exponent", local["value"], math.log(means[b] / means[a], b / a))

    for fit in series["bounds"]:
        bound = {n: np.mean([BOUNDS[fit["bound"]](row) for row in sizes[n]]) for n in complete}
        ratios = np.array([means[n] / bound[n] for n in fitted])
        agree("drift", fit["drift"], stats.linregress(logs, np.log(ratios)).slope)
        agree("constant", fit["constant"], stats.gmean(ratios))
        if fit["bound"] in CONSTANT_BOUNDS:
            agree(
                "test of steepening",
                fit["persistence"]["p_value"],
                steepening(logs, ratios, samples),
            )
        line = stats.linregress(1 / logs, ratios)
        agree("lower-order term", fit["lower_order"]["a"]["value"], line.intercept)
        agree("lower-order term", fit["lower_order"]["b"]["value"], line.slope)
        half = math.ceil(len(complete) / 2)
        constant = stats.gmean([means[n] / bound[n] for n in complete[:half]])
        for n, size in zip(complete[half:], fit["prediction"]["sizes"], strict=True):
            agree("prediction", size["predicted"]["value"], constant * bound[n])


def check_threshold(check: Json, rows: list[Row]) -> None:
    n, k = check["n"], (check["n"] - 1) / 5
    if check["kind"] == "theorem-7":
        beyond = times(rows) > (25 * k**3 - 1) * math.log(k) / 5
        agree("stated probability", check["stated_probability"], 1 - (1 - k**-0.2) ** k)
    else:
        constant = {"theorem-1": 12, "theorem-1-doubled": 24}[check["kind"]]
        factor = constant * n**2 / (1 - float(rows[0]["crossover_probability"]))
        graphs = [int(row["max_degree"]) * max(int(row["ell"]), 5 * math.log2(n)) for row in rows]
        beyond = times(rows) >= factor * np.array(graphs)
        agree("threshold", check["threshold"], factor * np.mean(graphs))
        agree("stated probability", check["stated_probability"], n ** (-1 / 6))
    for name, hits in ("least_share", beyond), ("greatest_share", beyond | ~solved(rows)):
        ends = stats.binomtest(int(hits.sum()), len(rows)).proportion_ci(method="exact")
        for found, expected in zip(check[name]["interval"], ends, strict=True):
            agree("end of a binomial interval", found, expected)


def check_comparison(size: Json, first: list[Row], second: list[Row], paired: bool) -> float:
    """Returns SciPy's p-value."""
    a, b = (times(rows) + ~solved(rows) for rows in (first, second))
    complete = solved(first + second).all()
    ratio = size["ratio"] and size["ratio"]["value"]
    agree("ratio of means", ratio, a.mean() / b.mean() if complete else None)
    agree("effect size", size["effect_size"], (np.sign(a[:, None] - b).mean() + 1) / 2)
    ranked = np.append(np.abs(a - b), 0) if paired else np.append(a, b)
    exact = len(a) < EXACT_BELOW and len(set(ranked)) == len(ranked)
    method = "exact" if exact else "asymptotic"
    if paired:
        name, test = "Wilcoxon", stats.wilcoxon(a, b, correction=True, method=method)
    else:
        name, test = "Mann-Whitney", stats.mannwhitneyu(a, b, method=method)
        if complete:
            ends = list(np.log(size["ratio"]["interval"]))
            check_interval("interval of a ratio", ends, np.array([1.0, -1.0]), [a, b])
    # SciPy has no p-value where everything ties.
    p_value = 1.0 if len(set(ranked)) == 1 else float(test.pvalue)
    agree(f"{name} p-value, {method}", size["p_value"], p_value)
    return p_value


def check_experiment(experiment: Json, rows: list[Row]) -> None:
    tables: list[dict[int, list[Row]]] = []
    for series in experiment["series"]:
        sizes = defaultdict(list)
        for row in rows:
            if row["algorithm"] == series["algorithm"]:
                sizes[int(row["n"])].append(row)
        tables.append(sizes)
        for size in series["sizes"]:
            check_size(size, sizes[size["n"]])
        check_growth(series, sizes)
        for check in series["thresholds"]:
            check_threshold(check, sizes[check["n"]])

    tests = []
    for pair in experiment["comparisons"]:
        paired = experiment["name"].endswith("pairs")
        for size in pair["sizes"]:
            first, second = (tables[pair[side]][size["n"]] for side in ("first", "second"))
            tests.append((check_comparison(size, first, second, paired), size["holm_p_value"]))
    largest = 0.0
    for place, (p_value, corrected) in enumerate(sorted(tests)):
        largest = max(largest, (len(tests) - place) * p_value)
        agree("Holm's correction", corrected, min(largest, 1))


def check_fit_command(binary: Path, out: Path, series: Json) -> None:
    """`fit` must find in either table what `run` found."""
    choice = ["--where", "experiment=growth", "--where", f"algorithm={series['algorithm']}"]
    bounds = [word for fit in series["bounds"] for word in ("--bound", fit["bound"])]
    for size in series["sizes"]:
        # `fit` reads times alone.
        del size["optimal_share"]
    for table in "trials.csv", "trials.parquet":
        fit = json.loads(run(binary, "fit", out / table, "--json", *choice, *bounds).stdout)
        checked["`fit` against `run`"] += 1
        require(all(fit[key] == series[key] for key in fit), f"`fit {table}` differs from `run`")


def main() -> None:
    binary = parser(__doc__).parse_args().binary
    with scratch() as folder:
        (folder / "suite.toml").write_text(SUITE)
        out = folder / "out"
        run(binary, "run", folder / "suite.toml", "--out", out)
        rows = read_rows(out / "trials.csv")
        experiments = json.loads((out / "fits.json").read_text(encoding="utf-8"))["experiments"]
        for one in experiments:
            check_experiment(one, [row for row in rows if row["experiment"] == one["name"]])
        check_fit_command(binary, out, experiments[0]["series"][0])
    print(markdown_table(["agrees", "times"], sorted(checked.items())))
    require(sum("p-value" in what for what in checked) == 4, "a kind of rank test did not occur")
    require(not solved(rows).all(), "no trial was censored")


if __name__ == "__main__":
    main()
