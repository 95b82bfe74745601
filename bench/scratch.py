"""Throwaway crates, and what it costs to build them."""

import os
import shutil
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SCRATCH = ROOT / "target/bench"
FWD = f'fwd-core = {{ path = "{(ROOT / "fwd-core").as_posix()}" }}'


@dataclass
class Cost:
    seconds: float
    """User and system time, of cargo and all that it ran."""
    megabytes: float
    """The peak resident size of the largest process."""
    wall: float
    """The seconds from its start to its end."""


def cost_of(words: list, folder: Path, variables: dict[str, str], output: int | None = None) -> tuple[int, Cost]:
    """Runs a command, and gives its exit status too."""
    start = time.perf_counter()
    process = subprocess.Popen(words, cwd=folder, env=os.environ | variables, stdout=output, stderr=output)
    _, status, usage = os.wait4(process.pid, 0)
    wall = time.perf_counter() - start
    kilobyte = 1024 if sys.platform == "darwin" else 1
    cost = Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / kilobyte / 1024, wall)
    return os.waitstatus_to_exitcode(status), cost


class Crate:
    def __init__(self, name: str, source: str, dependency: str = "", is_macro: bool = False) -> None:
        """With `is_macro`, the dependency is compiled as a macro's is: in full, and unoptimised."""
        self.name = name
        self.folder = SCRATCH / "crates" / name
        (self.folder / "src").mkdir(parents=True, exist_ok=True)
        table = "build-dependencies" if is_macro else "dependencies"
        if is_macro:
            (self.folder / "build.rs").write_text("fn main() {}")
        (self.folder / "Cargo.toml").write_text(
            f'[package]\nname = "{name}"\nedition = "2024"\n[{table}]\n{dependency}\n[workspace]\n'
        )
        (self.folder / "src/lib.rs").write_text(source)
        self.cargo("fetch")

    def cargo(self, *words: str, target: Path = SCRATCH / "target", **variables: str) -> Cost:
        variables |= {"CARGO_TARGET_DIR": str(target), "CARGO_INCREMENTAL": "0"}
        status, cost = cost_of(["cargo", "--quiet", *words], self.folder, variables)
        if status:
            sys.exit(f"cargo {' '.join(words)} failed in {self.folder}")
        return cost

    def check_again(self) -> Cost:
        """Checks this crate alone: its dependencies are built already."""
        (self.folder / "src/lib.rs").touch()
        return self.cargo("check", "--offline")

    def expand_again(self) -> Cost:
        """Parses this crate and expands its macros. Only an unstable flag stops rustc there."""
        (self.folder / "src/lib.rs").touch()
        return self.cargo("rustc", "--offline", "--profile=check", "--", "-Zno-analysis",
                          target=SCRATCH / "expand", RUSTC_BOOTSTRAP="1")

    def check_cold(self) -> Cost:
        target = SCRATCH / "cold"
        shutil.rmtree(target, ignore_errors=True)
        return self.cargo("check", "--offline", target=target)
