"""Checks a report in real LaTeX and Chromium. It needs pdflatex, poppler-utils and Chromium."""

import json
import re
import shutil
import unicodedata
from pathlib import Path
from xml.etree import ElementTree

from browser import Page, chromium
from common import parser, read_rows, require, run, scratch

KINDS = ["scaling", "ratio", "exponent", "distribution", "sweep", "progress", "phases", "archive"]
LAPTOP, PHONE = 1280, 375
FORMULA = "=1+1 <u>a_b</u> & 5%"
NAMES = [FORMULA, "../x", "Köln"]
MARKUP = r"<script>alert(1)</script> \input{x} $#^~ }{ [a](b) | `c` 東京"
TYPESET = r"<u>5\$</u> $\Theta(\sqrt{\ell_{\text{<&%#}}^2} \cdot n^{-\mu})$"

SUITE = f"""
seed = 1
trials = 12

[figures]
labels = {{ fast = '{FORMULA}' }}
title.phases = '{MARKUP}'
x_label.progress = 'Köln'
typeset.title.scaling = '{TYPESET}'

[[experiment]]
name = '{FORMULA}'
graph = {{ family = "kn" }}
sizes = [8, 16, 32, 64]
algorithm = ["qd-ea", "qd-ga", "fast"]

[[experiment]]
name = "../x"
graph = {{ family = "tree", arity = [2, 3] }}
sizes = [8, 16, 32]
algorithm = ["qd-ga", "fast"]
crossover_probability = [0.25, 0.5, 0.75]
bounds = ["n^2 * delta * max(ell, log(n))"]
figures.kinds = ["scaling", "distribution", "sweep", "phases"]

[[experiment]]
name = "Köln"
graph = {{ family = "path" }}
sizes = [2, 6, 12]
algorithm = "qd-ea"
budget = 3000
figures.font = "serif"

[[claim]]
name = '{FORMULA}'
statement = '{MARKUP}'
note = '{MARKUP}'
experiment = ['{FORMULA}', "../x"]
bound = "n^2 * delta * max(ell, log(n))"
kind = "upper"
explicit = "theorem-1"
"""

PAGE_FACTS = """(() => {
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const top = (selector) => document.querySelector(selector)?.getBoundingClientRect().top ?? 0;
  const opening = Math.max(top(".lead"), top("header table"), top("header figure"));
  all("details").forEach((it) => it.open = true);
  const visible = (svg) => {
    svg.scrollIntoView({block: "center"});
    const box = svg.getBoundingClientRect();
    const hit = document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2);
    return box.width >= 150 && box.height >= 50 && svg.contains(hit) && all("text", svg).length > 2;
  };
  return {
    visible: all("figure").filter((it) => visible(it.querySelector("svg"))).map((it) => it.id),
    opening,
    astray: all("a[href^='#']").map((it) => it.hash).filter((it) => !document.querySelector(it)),
    injected: all("u, script, img, iframe").length,
    links: all("a").map((it) => it.getAttribute("href")).filter((it) => it[0] != "#"),
    text: document.body.innerText,
    overflows: document.documentElement.scrollWidth > innerWidth,
  };
})()"""


def check_names(root: Path, results: Path) -> None:
    outside = {path.name for path in root.iterdir()} - {"suite.toml", results.name}
    require(not outside, f"{outside} appeared outside the results folder")
    for path in [*results.glob("figures/*"), *results.glob("tables/*")]:
        require(re.fullmatch(r"[a-z0-9][a-z0-9-]*\.[a-z]+", path.name), f"{path.name} is not plain")
    for kind in KINDS:
        for extension in ("svg", "pdf", "png", "tex"):
            require(any(results.glob(f"figures/*-{kind}*.{extension}")), f"no {kind}.{extension}")
    for extension in ("svg", "pdf", "png", "tex"):
        require((results / f"figures/claims.{extension}").is_file(), f"no claims.{extension}")
    drawn = {
        "".join(text.itertext())
        for path in results.glob("figures/*.svg")
        for text in ElementTree.parse(path).iterfind(".//{*}text")
    }
    require({FORMULA, "Köln"} <= drawn, "a name is not text in any SVG")
    print("Files: all kinds in four formats, under plain names within the folder")


def check_spreadsheets(results: Path) -> None:
    paths = sorted(results.glob("*.csv"))
    for path in paths:
        cells = {cell for row in read_rows(path) for cell in row.values()}
        require(f"'{FORMULA}" in cells, f"{path.name} lacks the name as text")
        require(not any(cell.startswith("=") for cell in cells), f"{path.name} has a formula")
    require(paths, "there is no CSV file")
    print(f"CSV: no formula in {', '.join(path.name for path in paths)}")


def check_pdfs(results: Path) -> None:
    paths = sorted(results.glob("figures/*.pdf"))
    for path in paths:
        fonts = run("pdffonts", path).stdout.splitlines()[2:]
        require(fonts and all(font.split()[-5] == "yes" for font in fonts), f"{path} lacks a font")
        require(re.search(r"\d", run("pdftotext", path, "-").stdout), f"{path} has no text")
    print(f"PDF: {len(paths)} figures have embedded fonts and selectable text")


def check_latex(results: Path, work: Path, names: list[str]) -> None:
    figures, tables = (sorted(results.glob(f"{folder}/*.tex")) for folder in ("figures", "tables"))
    lines = [
        r"\documentclass{article}\usepackage{booktabs,pgfplots}\pgfplotsset{compat=1.16}",
        r"\begin{document}",
    ]
    for path in [*figures, *tables]:
        caption = re.search(r"^% \\caption(\{.*\})$", path.read_text(encoding="ascii"), re.M)
        require(caption, f"{path} has no caption")
        start = r"\noindent" if path in figures else ""
        lines.append(rf"{start}\input{{{path.relative_to(results)}}}\par")
        lines.append(rf"{{\small\raggedright {caption and caption[1]}\par}}\bigskip")
    # One of two columns, and both. A table that would shrink is overfull instead.
    lines.append(r"\renewcommand{\resizebox}[3]{#3}")
    for width in (229.5, 345, 469):
        lines.append(rf"\setlength{{\hsize}}{{{width}pt}}\setlength{{\linewidth}}{{{width}pt}}")
        lines.extend(rf"\input{{{path.relative_to(results)}}}\par" for path in tables)
    document = work / "paper.tex"
    document.write_text("\n".join([*lines, r"\end{document}"]), encoding="ascii")
    options = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape"]
    run("pdflatex", *options, f"-output-directory={work}", document, cwd=results)
    log = document.with_suffix(".log").read_text(encoding="latin-1")
    faults = re.findall(r"^(?:Overfull|Missing character|Package pgfplots Warning).*", log, re.M)
    require(not faults, f"LaTeX complains: {faults}")

    def letters(text: str) -> str:
        # LaTeX draws an underscore as a rule, and an accent apart from its letter.
        return re.sub(r"[\s_\u0300-\u036f]", "", unicodedata.normalize("NFKD", text))

    printed = letters(run("pdftotext", "-raw", document.with_suffix(".pdf"), "-").stdout)
    for name in names:
        require(letters(name) in printed, f"LaTeX does not print {name}")
    print(f"LaTeX: {len(figures)} figures and {len(tables)} tables compile and fit at their size")


def check_detectors(page: Page, work: Path) -> None:
    faulty = work / "faulty.html"
    faulty.write_text('<img src="absent.png"><script>console.error(1)</script>', encoding="ascii")
    page.open(faulty)
    require(page.console() and page.requests(), "a faulty page goes unnoticed")


def check_page(page: Page, results: Path, work: Path, names: list[str], width: int) -> None:
    screen = {"width": width, "height": 720, "deviceScaleFactor": 1, "mobile": False}
    page.call("Emulation.setDeviceMetricsOverride", **screen)
    # Away from its folder, the page has only itself.
    page.open(Path(shutil.copy(results / "report.html", work)))
    facts = page.evaluate(PAGE_FACTS)
    require(not page.console(), f"the console shows {json.dumps(page.console())}")
    require(not page.requests(), f"the page requests {page.requests()}")
    figures = {path.stem for path in results.glob("figures/*.svg")}
    require(figures <= set(facts["visible"]), f"not visible: {figures - set(facts['visible'])}")
    require(width < LAPTOP or facts["opening"] < 300, "the outcome is not on the first screen")
    require(not facts["astray"], f"the links to {facts['astray']} lead nowhere")
    require(not facts["injected"], "a name became an element")
    require(not facts["overflows"], "the page is wider than its window")
    for name in names:
        require(name in facts["text"], f"the page does not show {name}")
    for link in facts["links"]:
        require((results / link).is_file(), f"the link to {link} is broken")
    print(f"Chromium at {width} pixels: {len(figures)} figures show, with no message or request")


def main() -> None:
    options = parser(__doc__)
    options.add_argument("--results", type=Path, help="a results folder to check instead")
    arguments = options.parse_args()
    for program in ("pdflatex", "pdffonts", "pdftotext"):
        require(shutil.which(program), f"{program} is not on the PATH; install it")
    with scratch() as root, scratch() as work:
        results = (arguments.results or root / "results").resolve()
        if not arguments.results:
            (root / "suite.toml").write_text(SUITE, encoding="utf-8")
            run(arguments.binary, "run", "suite.toml", "--out", results, cwd=root)
            check_names(root, results)
            check_spreadsheets(results)
        check_pdfs(results)
        check_latex(results, work, [] if arguments.results else NAMES)
        with chromium() as page:
            check_detectors(page, work)
            names = [] if arguments.results else [*NAMES, MARKUP]
            for width in (LAPTOP, PHONE):
                check_page(page, results, work, names, width)


if __name__ == "__main__":
    main()
