"""What `cargo fwd sync --check` costs in CI, on a published crate that has adopted it."""

import json
import os
import shutil
import subprocess
from pathlib import Path
from statistics import median

from build_time import interleaved, ratio
from scratch import ROOT, SCRATCH, Cost, Crate

NAME, VERSION = "indexmap", "2.15.0"


class Check(Crate):
    """A command in a folder that is there already."""

    def __init__(self, folder: Path, *words: str) -> None:
        self.folder, self.words = folder, words

    def run(self) -> Cost:
        return self.cargo(*self.words, PATH=f"{SCRATCH / 'tool/release'}{os.pathsep}{os.environ['PATH']}")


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


def compare(rounds: int) -> list[str]:
    Check(ROOT).cargo("build", "--release", "-p", "cargo-fwd", target=SCRATCH / "tool")
    one, ten, words = adopted(1), adopted(10), ("fwd", "sync", "--check", "--quiet")
    checks = {
        "`cargo fmt --check`": Check(one, "fmt", "--check"),
        "`cargo fwd sync --check`": Check(one, *words),
        "the same, at ten times the size": Check(ten, *words),
    }
    fmt, small, large = costs = list(interleaved(checks, Check.run, rounds, warm_up=Check.run).values())
    print(f"\n| {NAME} {VERSION} | CPU time | Over `cargo fmt` | Peak memory |\n|---|---|---|---|")
    megabytes = [median(cost.megabytes for cost in own) for own in costs]
    for way, own, peak in zip(checks, costs, megabytes):
        print(f"| {way} | {median(cost.seconds for cost in own):.2f} s | {ratio(own, fmt):.2f}x | {peak:.0f} MB |", flush=True)
    targets = {
        "the check takes over half as long as `cargo fmt`": ratio(small, fmt) <= 0.5,
        "the check's time is not linear": ratio(large, small) <= 11,
        "the check's memory is not linear": megabytes[2] <= 11 * megabytes[1],
    }
    return [miss for miss, is_met in targets.items() if not is_met]
