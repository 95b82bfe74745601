"""What `cargo fwd check` and `sync --check` cost in CI, on a published crate that has adopted it."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from statistics import median

from build_time import interleaved, ratio
from scratch import ROOT, SCRATCH, Cost, Crate, cost_of

NAME, VERSION = "indexmap", "2.15.0"
FMT, CHECK = "fmt --check", "fwd check"
UNITS = {"wall": "{:.2f} s", "seconds": "{:.2f} s", "megabytes": "{:.0f} MB"}


class Check(Crate):
    """A command in a folder that is there already."""

    def __init__(self, folder: Path, *words: str) -> None:
        self.folder, self.words = folder, words

    def run(self) -> Cost:
        path = f"{SCRATCH / 'tool/release'}{os.pathsep}{os.environ['PATH']}"
        status, cost = cost_of(["cargo", *self.words], self.folder, {"PATH": path}, subprocess.DEVNULL)
        has_findings = status == 1 and self.words[-1] == "check"
        if status and not has_findings:
            sys.exit(f"cargo {' '.join(self.words)} failed in {self.folder}")
        return cost


def adopted(copies: int) -> Path:
    """The crate with its source this many times over, each copy as a module."""
    probe = Crate("download", "", f'{NAME} = "={VERSION}"')
    packages = json.loads(subprocess.check_output(["cargo", "metadata", "--format-version=1"], cwd=probe.folder))["packages"]
    source = Path(next(package["manifest_path"] for package in packages if package["name"] == NAME)).parent
    folder = SCRATCH / f"crates/adopted-{copies}"
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(source, folder, copy_function=shutil.copyfile)
    with (folder / "Cargo.toml").open("a") as manifest:
        manifest.write("\n[workspace]\n")
    for number in range(1, copies):
        for part in ("src", "tests", "benches"):
            shutil.copytree(source / part, folder / f"src/copy{number}/{part}", copy_function=shutil.copyfile)
        roots = ["src/lib.rs", *(f"{path.parent.name}/{path.name}" for part in ("tests", "benches") for path in (source / part).glob("*.rs"))]
        with (folder / "src/lib.rs").open("a") as root:
            root.writelines(f'#[path = "copy{number}/{path}"]\nmod copy{number}_{at};\n' for at, path in enumerate(roots))
    Check(folder, "fmt").run()
    Check(folder, "fwd", "adopt", "--quiet").run()
    return folder


def built() -> Path:
    Check(ROOT).cargo("build", "--release", "-p", "cargo-fwd", target=SCRATCH / "tool")
    return SCRATCH / "tool/release/cargo-fwd"


def compare(rounds: int) -> list[str]:
    built()
    print(f"\n| {NAME} {VERSION} | Command | Wall time | Over `cargo fmt` | CPU time | Over | Peak memory | Over |")
    print("|---|---|---|---|---|---|---|---|")
    for copies in (1, 10):
        folder = adopted(copies)
        checks = {words: Check(folder, *words.split()) for words in (FMT, CHECK, "fwd sync --check")}
        costs = interleaved(checks, Check.run, rounds, warm_up=Check.run)
        for words, own in costs.items():
            cells = (f"{unit.format(median(getattr(it, of) for it in own))} | {ratio(own, costs[FMT], of):.2f}x"
                     for of, unit in UNITS.items())
            print(f"| {copies}x | `cargo {words}` | {' | '.join(cells)} |", flush=True)
    targets = {
        "`check` takes over half the wall time of `cargo fmt`": ratio(costs[CHECK], costs[FMT], "wall") <= 0.5,
        "`check` takes over twice the memory of `cargo fmt`": ratio(costs[CHECK], costs[FMT], "megabytes") <= 2,
    }
    return [miss for miss, is_met in targets.items() if not is_met]
