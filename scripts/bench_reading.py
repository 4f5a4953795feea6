"""Measures how reading graph files scales, and how fast input past a limit is refused.

Fails if a refusal takes over a second of CPU time under a memory cap of 1 GB.
"""

import gzip
import math
import random
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from common import Cost, fastest, markdown_table, measure, parser, require, run, scratch

Arcs = Sequence[tuple[int, int, int]]

# Few nodes with parallel arcs, so that the time is the reader's and not that of the distances.
NODES = 200
CAPPED = ("sh", "-c", 'ulimit -v 976562 && exec "$@"', "sh")


def dimacs(arcs: Arcs) -> Iterator[str]:
    yield f"p sp {NODES} {len(arcs)}"
    yield from (f"a {u} {v} {w}" for u, v, w in arcs)


def matrix_market(arcs: Arcs) -> Iterator[str]:
    yield "%%MatrixMarket matrix coordinate real general"
    yield f"{NODES} {NODES} {len(arcs)}"
    yield from (f"{u} {v} {w}.5" for u, v, w in arcs)


def tsplib(arcs: Arcs) -> Iterator[str]:
    yield f"DIMENSION: {NODES}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION"
    yield from (f"{node} {node * 37 % 101} {node * 59 % 103}" for node in range(1, NODES + 1))
    yield "EDGE_DATA_SECTION"
    yield from (f"{u} {v}" for u, v, _ in arcs)
    yield "-1"


def graphml(arcs: Arcs) -> Iterator[str]:
    yield '<graphml><key id="w" for="edge" attr.name="weight"/><graph edgedefault="directed">'
    for u, v, w in arcs:
        yield f'<edge source="{u}" target="{v}"><data key="w">{w}</data></edge>'
    yield "</graph></graphml>"


def spreadsheet(arcs: Arcs) -> Iterator[str]:
    yield "from;to;km"
    yield from (f'"Stop {u}";"Stop {v}";{w},25' for u, v, w in arcs)


def networkx(arcs: Arcs) -> Iterator[str]:
    yield from (f"{u} {v} {{'weight': {w}.5}}" for u, v, w in arcs)


def pace(arcs: Arcs) -> Iterator[str]:
    yield f"p tw {NODES} {len(arcs)}"
    yield from (f"{u} {v}" for u, v, _ in arcs)


def steinlib(arcs: Arcs) -> Iterator[str]:
    yield f"SECTION Graph\nNodes {NODES}"
    yield from (f"E {u} {v} {w}" for u, v, w in arcs)
    yield "END"


def tntp(arcs: Arcs) -> Iterator[str]:
    yield f"<NUMBER OF NODES> {NODES}\n<END OF METADATA>\n~\tfrom\tto\tcapacity\tlength\t;"
    yield from (f"\t{u}\t{v}\t2500\t{w}\t;" for u, v, w in arcs)


def konect(arcs: Arcs) -> Iterator[str]:
    yield "% bip posweighted"
    yield from (f"{u} {v} {w} {1_600_000_000 + time}" for time, (u, v, w) in enumerate(arcs))


def matrix(arcs: Arcs) -> Iterator[str]:
    """As many entries as there are arcs. Few of them are arcs, to keep the distances cheap."""
    nodes = range(math.isqrt(len(arcs)))
    yield "".join(f",n{node}" for node in nodes)
    for row in nodes:
        yield f"n{row}" + "".join(",2.5" if column == row ^ 1 else ",0.0" for column in nodes)


FORMATS: dict[str, Callable[[Arcs], Iterator[str]]] = {
    "DIMACS": dimacs,
    "Matrix Market": matrix_market,
    "TSPLIB": tsplib,
    "GraphML": graphml,
    "CSV": spreadsheet,
    "networkx": networkx,
    "PACE": pace,
    "SteinLib": steinlib,
    "TNTP": tntp,
    "KONECT": konect,
    "matrix": matrix,
}


def scaling(binary: Path, file: Path, count: int) -> str:
    rng = random.Random(1)
    ends = [rng.choices(range(1, NODES + 1), k=10 * count) for _ in range(2)]
    arcs = list(zip(*ends, rng.choices(range(1, 1000), k=10 * count), strict=True))

    def cost(lines: Iterator[str]) -> Cost:
        file.write_text("\n".join(lines), encoding="utf-8")
        return fastest(measure(binary, "graph", file) for _ in range(3))

    rows = []
    for name, lines in FORMATS.items():
        small, large = cost(lines(arcs[:count])), cost(lines(arcs))
        speed = file.stat().st_size / large.cpu_seconds / 1e6
        time, memory = large.cpu_seconds / small.cpu_seconds, large.peak_bytes / small.peak_bytes
        rows.append([name, f"{time:.1f}", f"{memory:.1f}", f"{speed:.0f}"])
    header = [f"{10 * count:,} arcs against {count:,}", "time ratio", "memory ratio", "MB/s"]
    return markdown_table(header, rows)


def past_limits() -> Iterator[tuple[str, bytes]]:
    yield "DIMACS header with 4 billion nodes", b"p sp 4000000000 1\na 1 2 1\n"
    banner = b"%%MatrixMarket matrix coordinate real general\n"
    yield "Matrix Market header with 4 billion entries", banner + b"9 9 4000000000\n"
    yield "TSPLIB header with 4 billion nodes", b"DIMENSION: 4000000000\nEDGE_WEIGHT_TYPE: GEO\n"
    yield "list of a million nodes", b"".join(b"%d %d\n" % (n, n + 1) for n in range(10**6))
    member = gzip.compress(b"1 2\n" * 2**22)
    yield "gzip file that unpacks to 1 GiB", member * 64
    yield "gzip file that unpacks to 16 GiB", member * 1024
    yield "XML nested a million deep", b"<graphml>" + b"<desc>" * 10**6
    yield "row of ten million cells", b"a,b\n" + b"a," * 10**7


def refusals(binary: Path, file: Path) -> str:
    def row(name: str) -> list[str]:
        command = (*CAPPED, binary, "graph", file)
        require("limit" in run(*command, status=2).stderr, f"{name}: no limit is named")
        cost = fastest(measure(*command, status=2) for _ in range(2))
        require(cost.cpu_seconds < 1, f"{name}: refused after {cost.cpu_seconds:.1f} s")
        return [name, f"{cost.seconds:.2f}", f"{cost.peak_bytes / 1e6:.0f}"]

    rows = []
    for name, content in past_limits():
        file.write_bytes(content)
        rows.append(row(name))
    with file.open("wb") as sparse:
        sparse.truncate(2**33)
    rows.append(row("file of 8 GiB"))
    return markdown_table(["refused under a 1 GB cap", "seconds", "peak MB"], rows)


def main() -> None:
    arguments = parser(__doc__)
    arguments.add_argument("--arcs", type=int, default=300_000, help="in the smaller files")
    given = arguments.parse_args()
    with scratch() as folder:
        print(scaling(given.binary, folder / "graph", given.arcs), end="\n\n", flush=True)
        print(refusals(given.binary, folder / "graph"))


if __name__ == "__main__":
    main()
