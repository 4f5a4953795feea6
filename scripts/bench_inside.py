"""Measures what looking inside trials adds to their processor time."""

from pathlib import Path

from common import markdown_table, measure, parser, read_rows, require, scratch

# A family, its size, the algorithm, the engine, and the trials that take about a second.
CASES = [
    ("kn", 256, "qd-ga", "skip", 16),
    ("bipartite", 81, "fast", "direct", 8),
    ("tree", 127, "qd-ea", "direct", 24),
    ("random", 48, "fast", "literal", 16),
    ("tree", 255, "fast", "walk", 24),
    ("random", 256, "qd-ga", "walk", 6),
    ("bipartite", 101, "fast", "walk", 6),
]
PROBES = """
checkpoints = { from = "n^2", to = "n^4", factor = 2 }
milestones.two = { max_arcs = 2 }
milestones.short = { max_arcs = "sqrt(n * log(n))" }
"""
ROLES = 'milestones.proof = { from = "u", to = "v", same_index = true }'


def least_seconds(runs: list[tuple[Path, str]], repeats: int) -> list[float]:
    """Alternates some commands with their suites, which must give the same times."""
    seconds, samples = [], set()
    for binary, suite in runs * repeats:
        with scratch() as folder:
            (folder / "suite.toml").write_text(suite, encoding="utf-8")
            flags = ["--out", "out", "--no-report", "--threads", 1]
            seconds.append(measure(binary, "run", "suite.toml", *flags, cwd=folder).cpu_seconds)
            samples.add(tuple(row["iterations"] for row in read_rows(folder / "out/trials.csv")))
    require(len(samples) == 1, f"the trials differ between {runs}")
    return [min(seconds[place :: len(runs)]) for place in range(len(runs))]


def main() -> None:
    arguments = parser(__doc__)
    arguments.add_argument("--first-release", type=Path, help="its command, which counts nothing")
    arguments.add_argument("--repeats", type=int, default=7)
    options = arguments.parse_args()
    rows = []
    for family, size, algorithm, engine, trials in CASES:
        suite = (
            f'[[experiment]]\nname = "bench"\ngraph = {{ family = "{family}" }}\nsizes = {size}\n'
            f'algorithm = "{algorithm}"\nengine = "{engine}"\ntrials = {trials}\ntrace = false\n'
        )
        probes = PROBES + (ROLES if family == "bipartite" else "")
        runs = [(options.binary, suite), (options.binary, suite + probes)]
        if options.first_release and engine != "walk":
            runs.append((options.first_release.resolve(), suite))
        plain, probed, *uncounted = least_seconds(runs, options.repeats)
        counts = f"{plain / uncounted[0]:.3f}" if uncounted else ""
        case = [f"`{name}`" for name in (f"{family}:{size}", algorithm, engine)]
        rows.append([*case, counts, f"{probed / plain:.3f}"])
    header = ["graph", "algorithm", "engine", "counts (≤ 1.03)", "checkpoints, milestones (≤ 1.1)"]
    print(markdown_table(header, rows))


if __name__ == "__main__":
    main()
