"""Compares the release instructions of each generated form with those of its hand-written twin."""

import re
import shutil
from pathlib import Path

from scratch import FWD, SCRATCH, Crate

SOURCES = Path(__file__).resolve().parent / "asm"
Functions = dict[str, list[str]]


def compile_calls(way: str) -> Functions:
    source = (SOURCES / "calls.rs").read_text() + (SOURCES / f"{way}.rs").read_text()
    # Both crates have one name, so that their symbols differ only by their hashes.
    crate = Crate("asm", source, FWD)
    output = SCRATCH / "asm"
    shutil.rmtree(output, ignore_errors=True)
    output.mkdir()
    crate.cargo("rustc", "--offline", "--release", "--", f"--emit=asm={output}/all.s", "-Ccodegen-units=1")
    return functions((output / "all.s").read_text())


def functions(assembly: str) -> Functions:
    """The instructions of each `call_…`, with labels numbered in order and hashes left out."""
    found = dict(re.findall(r"^([\w$.]+):\n\t\.cfi_startproc(.*?)^\t\.cfi_endproc",
                            re.sub(r"^\.Lfunc_begin\d+:\n", "", assembly, flags=re.M), re.M | re.S))
    # LLVM keeps one copy of functions that are the same, and makes the others its aliases or jumps to it.
    aliases = dict(re.findall(r"^(?:\.set )?(\w+)(?:, | = )([\w$.]+)$", assembly, re.M))

    def instructions(name: str) -> list[str]:
        labels: dict[str, int] = {}
        body = found[aliases.get(name, name)]
        body = re.sub(r"\.L[\w.]+", lambda label: f"L{labels.setdefault(label[0], len(labels))}", body)
        lines = [line.strip() for line in body.splitlines() if re.match(r"\t[a-z]", line)]
        jump = re.fullmatch(r"(?:jmpq?|b)\s+\*?([\w$.]+)\S*", lines[0]) if len(lines) == 1 else None
        if jump and aliases.get(jump[1], jump[1]) in found:
            return instructions(jump[1])
        return [re.sub(r"17h[0-9a-f]{16}E", "", line) for line in lines]

    return {name: instructions(name) for name in [*found, *aliases] if name.startswith("call_")}


def compare(_rounds: int) -> list[str]:
    generated, by_hand = compile_calls("generated"), compile_calls("by_hand")
    names = re.findall(r"^\s+(call_\w+)\(", (SOURCES / "calls.rs").read_text(), re.M)
    print("\n| Call | Instructions | By hand | Same |\n|---|---|---|---|")
    for name in names:
        is_same = generated[name] == by_hand[name]
        print(f"| `{name.removeprefix('call_')}` | {len(generated[name])} | {len(by_hand[name])} | {'yes' if is_same else 'NO'} |")
    return [f"{name} differs" for name in names if not generated[name] or generated[name] != by_hand[name]]
