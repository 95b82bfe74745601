"""How the time and memory of each `cargo fwd` command grow, at ten times the size in three directions."""

import shutil
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from build_time import ratio
from scratch import SCRATCH, Cost, cost_of
from tool import built

FAMILIES = 200
MOST_GROWTH = 15
"""Ten, and room for sorting, caches and noise. What is quadratic shows as far more."""

Files = dict[str, str]


def family(name: str, is_marked: bool, is_edited: bool) -> str:
    mark = "    // #[forwarding]\n" if is_marked else ""
    return f"""\
    /// The value at a place, if there is one.
    pub fn {name}(&self, at: usize) -> Option<&u8> {{
        let place = at.checked_sub(self.start)?;
        self.values.get(place)
    }}

    /// The value at a place, to change.
{mark}    pub fn {name}_mut(&mut self, at: usize) -> Option<&mut u8> {{
        let place = at.checked_sub(self.{"end" if is_edited else "start"})?;
        self.values.get_mut(place)
    }}
"""


def holder(name: str, members: str) -> str:
    fields = "    values: Vec<u8>,\n    start: usize,\n    end: usize,\n"
    return f"pub struct {name} {{\n{fields}}}\n\nimpl {name} {{\n{members}}}\n"


def files(size: int, write: Callable[[str], str]) -> Files:
    modules = {f"src/m{at}.rs": holder("Row", write("get")) for at in range(size)}
    return modules | {"src/lib.rs": "".join(f"pub mod m{at};\n" for at in range(size))}


def one_impl(size: int, write: Callable[[str], str]) -> Files:
    return {"src/lib.rs": holder("Row", "\n".join(write(f"get{at}") for at in range(size)))}


def one_file(size: int, write: Callable[[str], str]) -> Files:
    return {"src/lib.rs": "\n".join(holder(f"Row{at}", write("get")) for at in range(size))}


SHAPES = {"Files": files, "Families in one impl": one_impl, "Size of one file": one_file}


@dataclass
class Command:
    """It runs on a commit whose twins are in step. If `is_edited`, every `&mut` form has changed since."""

    words: str
    is_marked: bool
    is_edited: bool
    status: int = 0
    writes: bool = False


COMMANDS = [
    Command("adopt", is_marked=False, is_edited=False, writes=True),
    Command("sync", is_marked=True, is_edited=True, writes=True),
    Command("sync --check", is_marked=True, is_edited=True, status=1),
    Command("check", is_marked=False, is_edited=True, status=1),
    Command("check --since HEAD", is_marked=False, is_edited=True, status=1),
    Command("carry", is_marked=False, is_edited=True, writes=True),
    Command("show", is_marked=True, is_edited=False),
]


class Package:
    def __init__(self, shape: Callable[..., Files], size: int, command: Command) -> None:
        self.command = command
        self.folder = SCRATCH / f"crates/growth-{size}"
        self.texts = shape(size, lambda name: family(name, command.is_marked, command.is_edited))
        shutil.rmtree(self.folder, ignore_errors=True)
        (self.folder / "src").mkdir(parents=True)
        self.write({"Cargo.toml": '[package]\nname = "growth"\nedition = "2024"\n[workspace]\n'})
        self.write(shape(size, lambda name: family(name, command.is_marked, False)))
        for words in (["init"], ["add", "."], ["commit", "--no-verify", "--no-gpg-sign", "-m", "start"]):
            git = ["git", "-c", "user.name=bench", "-c", "user.email=bench@localhost"]
            subprocess.run([*git, *words], cwd=self.folder, capture_output=True, check=True)

    def write(self, texts: Files) -> None:
        for name, text in texts.items():
            (self.folder / name).write_text(text)

    def run(self, tool: Path) -> Cost:
        self.write(self.texts)
        # What an earlier round wrote would make this one another case.
        for record in (self.folder / ".git").glob("fwd-*"):
            record.unlink()
        shutil.rmtree(self.folder / "target", ignore_errors=True)
        variables = {"CARGO_TARGET_DIR": str(self.folder / "target")}
        status, cost = cost_of([tool, *self.command.words.split()], self.folder, variables, subprocess.DEVNULL)
        has_written = any((self.folder / name).read_text() != text for name, text in self.texts.items())
        if (status, has_written) != (self.command.status, self.command.writes):
            sys.exit(f"`cargo fwd {self.command.words}` did not do its work in {self.folder}")
        return cost


def peak(costs: list[Cost]) -> float:
    return median(cost.megabytes for cost in costs)


def compare(rounds: int) -> list[str]:
    tool = built()
    misses = []
    print(f"\n| {10 * FAMILIES:,} families over {FAMILIES} | Command | CPU time | Over | Peak memory | Over |")
    print("|---|---|---|---|---|---|")
    for direction, shape in SHAPES.items():
        for command in COMMANDS:
            packages = [Package(shape, size, command) for size in (FAMILIES, 10 * FAMILIES)]
            small, large = zip(*([it.run(tool) for it in packages] for _ in range(max(rounds // 10, 1))))
            growth = {"time": ratio(large, small), "memory": ratio(large, small, "megabytes")}
            print(f"| {direction} | `{command.words}` | {median(it.seconds for it in large):.2f} s "
                  f"| {growth['time']:.1f}x | {peak(large):.0f} MB | {growth['memory']:.1f}x |", flush=True)
            misses += [f"the {what} of `{command.words}` is not linear in: {direction.lower()}"
                       for what, times in growth.items() if times > MOST_GROWTH]
    return misses
