"""Installs qdapsp from a git URL and from its packaged crates, and builds a project against them.

Each installed command must give BINARY's results for the starter suite after its sources are gone.
The three builds share one target folder, so dependencies that it holds are not built again.
"""

import json
import os
import shutil
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from common import ROOT, parser, read_rows, require, run, scratch

CRATES = ("qdapsp", "qdapsp-core", "qdapsp-graphs")
WORKSPACE = tomllib.loads((ROOT / "Cargo.toml").read_text(encoding="utf-8"))
VERSION = WORKSPACE["workspace"]["package"]["version"]
PROFILE = Path(".cargo/config.toml")
# Optimising our own crates would take most of each build, and shows nothing about installing.
UNOPTIMISED = [f"--config=profile.release.package.{name}.opt-level=0" for name in CRATES]


@contextmanager
def repository(folder: Path) -> Iterator[Path]:
    """A git repository of the working tree. Afterwards it is gone, and so is Cargo's clone."""
    copy = folder / f"{folder.name}-source"
    left_out = {"target", "results", ".git"}
    shutil.copytree(
        ROOT, copy, symlinks=True, ignore=lambda at, _: left_out if Path(at) == ROOT else ()
    )
    author = ("-c", "user.name=check", "-c", "user.email=check@localhost")
    for command in (("init",), ("add", "--all"), (*author, "commit", "--no-gpg-sign", "-m", "-")):
        run("git", *command, cwd=copy)
    try:
        yield copy
    finally:
        shutil.rmtree(copy)
        cargo_home = Path(os.environ.get("CARGO_HOME", Path.home() / ".cargo"))
        for clone in cargo_home.glob(f"git/*/{copy.name}-*"):
            shutil.rmtree(clone)


@contextmanager
def preserved(file: Path, folder: Path) -> Iterator[None]:
    """Puts the file back as it was, or removes it if there was none."""
    copy = shutil.copy2(file, folder / "preserved") if file.exists() else None
    try:
        yield
    finally:
        file.unlink(missing_ok=True)
        if copy:
            shutil.copy2(copy, file)


def build(target: Path, *command: object, cwd: Path) -> None:
    """Runs a Cargo command, which must build qdapsp anew and leave polars unoptimised."""
    # Cargo takes files in its own git clones to be unchanged, and would install a workspace build.
    for fingerprint in target.glob("release/.fingerprint/qdapsp-*"):
        shutil.rmtree(fingerprint)
    options = ("--locked", "--target-dir", target, "--message-format=json-render-diagnostics")
    lines = run("cargo", *command, *options, *UNOPTIMISED, cwd=cwd).stdout.splitlines()
    built = [one for one in map(json.loads, lines) if one["reason"] == "compiler-artifact"]
    levels = {
        one["target"]["name"]: one["profile"]["opt_level"]
        for one in built
        if one["target"]["name"].startswith("polars")
    }
    require(set(levels.values()) == {"0"}, f"polars is built with the opt-levels {levels}")
    compiled = {one["target"]["name"].replace("_", "-") for one in built if not one["fresh"]}
    require(compiled >= set(CRATES), f"cargo {command[0]} compiled only {compiled}")
    print(f"cargo {command[0]} compiled {len(compiled)} crates, and left polars unoptimised.")


def starter_trials(program: Path, folder: Path) -> bytes:
    folder.mkdir()
    run(program, "init", cwd=folder)
    run(program, "run", "starter.toml", "--out", "out", cwd=folder)
    for pattern in ("report.html", "figures/*.png", "figures/*.pdf"):
        require(any((folder / "out").glob(pattern)), f"{program} wrote no {pattern}")
    run(program, "init", "paper", cwd=folder)
    run(program, "run", "paper.toml", "--dry-run", cwd=folder)
    return (folder / "out" / "trials.csv").read_bytes()


def unpack(source: Path, folder: Path) -> None:
    """Packages the crates and unpacks them into the folder."""
    packing = ("--workspace", "--no-verify", "--locked", "--target-dir", source / "target")
    run("cargo", "package", *packing, cwd=source)
    folder.mkdir()
    for name in CRATES:
        archive = source / "target" / "package" / f"{name}-{VERSION}.crate"
        run("tar", "-xmzf", archive, cwd=folder)
        notices = ["README.md", "LICENSE-MIT", "LICENSE-APACHE"]
        for notice in notices + ["LICENSE-DEJAVU"] * (name == "qdapsp"):
            file = folder / f"{name}-{VERSION}" / notice
            require(file.is_file() and file.stat().st_size > 500, f"{name} lacks its {notice}")
    profile = (folder / f"qdapsp-{VERSION}" / PROFILE).read_text(encoding="utf-8")
    require(
        tomllib.loads(profile)["profile"]["release"] == WORKSPACE["profile"]["release"],
        f"crates/qdapsp/{PROFILE} must repeat the workspace's release profile",
    )
    print("Each package holds its README and licences.")


def use_packages(folder: Path, project: Path) -> None:
    """Points the project and its lock file at the unpacked crates, which no registry has."""
    lines = [f'{name} = {{ path = "{name}-{VERSION}" }}\n' for name in CRATES[1:]]
    (folder / ".cargo").mkdir(exist_ok=True)
    (folder / ".cargo" / "config.toml").write_text("[patch.crates-io]\n" + "".join(lines))
    run("cargo", "update", "--workspace", cwd=project)


def check_example(packages: Path, target: Path) -> None:
    crate, project = packages / f"qdapsp-{VERSION}", packages / "my-idea"
    (project / "src").mkdir(parents=True)
    shutil.copy(crate / "examples" / "bridging.rs", project / "src" / "main.rs")
    shutil.copy(crate / "Cargo.lock", project)
    (project / "Cargo.toml").write_text(
        '[package]\nname = "my-idea"\nversion = "0.1.0"\nedition = "2024"\n\n'
        f'[dependencies]\nqdapsp = {{ path = "../{crate.name}" }}\n\n'
        + (crate / PROFILE).read_text(encoding="utf-8")
    )
    use_packages(packages, project)
    build(target, "build", "--release", cwd=project)
    run(target / "release" / "my-idea", cwd=project)
    out = project / "results" / "bridging"
    rows = [row for row in read_rows(out / "trials.csv") if row["algorithm"] == "bridging"]
    require(rows and all(row["solved"] == "true" for row in rows), "bridging solved nothing")
    require(any(out.glob("figures/*.svg")), "the example drew no figure")
    print(f"As a project of its own, the example solves {len(rows)} trials and draws them.")


def main() -> None:
    arguments = parser(__doc__)
    arguments.add_argument(
        "--target-dir",
        type=Path,
        default=os.environ.get("CARGO_TARGET_DIR", ROOT / "target"),
        help="where Cargo builds; best one that `cargo build --release` has filled",
    )
    given = arguments.parse_args()
    target = given.target_dir.resolve()
    with scratch() as folder, preserved(target / "release" / "qdapsp", folder):
        # First, because BINARY may stand where the installations are built.
        expected = starter_trials(given.binary, folder / "reference")
        packages = folder / "packages"
        crate = packages / f"qdapsp-{VERSION}"
        with repository(folder) as source:
            unpack(source, packages)
            from_git = ("--git", source.as_uri(), "qdapsp", "--root", folder / "git")
            build(target, "install", *from_git, cwd=folder)
        use_packages(packages, crate)
        build(target, "install", "--path", crate, "--root", folder / "package", cwd=folder)
        check_example(packages, target)
        shutil.rmtree(packages)

        for route in ("git", "package"):
            trials = starter_trials(folder / route / "bin" / "qdapsp", folder / route / "work")
            require(trials == expected, f"the {route} installation gives other trials")
            print(f"With its sources gone, the {route} installation runs the starter suite.")


if __name__ == "__main__":
    main()
