"""Throwaway crates, and what it costs to build them."""

import os
import shutil
import subprocess
import sys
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
        env = os.environ | variables | {"CARGO_TARGET_DIR": str(target), "CARGO_INCREMENTAL": "0"}
        process = subprocess.Popen(["cargo", "--quiet", *words], cwd=self.folder, env=env)
        _, status, usage = os.wait4(process.pid, 0)
        if status:
            sys.exit(f"cargo {' '.join(words)} failed in {self.folder}")
        kilobyte = 1024 if sys.platform == "darwin" else 1
        return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / kilobyte / 1024)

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
