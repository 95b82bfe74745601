"""What the macros add to `cargo check`."""

import json
from collections.abc import Callable
from statistics import median

import sources
from scratch import FWD, Cost, Crate

DEPENDENCIES = {
    "hand": "",
    "fwd": FWD,
    "duplicate": 'duplicate = "=2.0.1"',
    "getset": 'getset = "=0.1.7"',
    "fieldwork": 'fieldwork = "=0.5.5"',
}


def interleaved(crates: dict[str, Crate], measure: Callable[[Crate], Cost], rounds: int,
                warm_up: Callable[[Crate], object] = Crate.check_again) -> dict[str, list[Cost]]:
    costs: dict[str, list[Cost]] = {way: [] for way in crates}
    for crate in crates.values():
        warm_up(crate)
    for number in range(rounds):
        ways = list(crates)
        # Rotating the order keeps any one from always following the same neighbour.
        for way in ways[number % len(ways):] + ways[:number % len(ways)]:
            costs[way].append(measure(crates[way]))
    return costs


def ratio(costs: list[Cost], baseline: list[Cost], of: str = "seconds") -> float:
    """The median over the rounds, each against its own round's baseline."""
    return median(getattr(cost, of) / getattr(base, of) for cost, base in zip(costs, baseline))


def over_hand(title: str, source: Callable[[str], str], ways: list[str], rounds: int) -> dict[str, float]:
    crates = {way: Crate(f"{title.split()[1]}-{way}", source(way), DEPENDENCIES[way]) for way in ways}
    costs = interleaved(crates, Crate.check_again, rounds)
    ratios = {way: ratio(costs[way], costs["hand"]) for way in ways}
    print(f"\n| {title} | CPU time | Over hand-written | Peak memory |\n|---|---|---|---|")
    for way in ways:
        seconds, megabytes = median(c.seconds for c in costs[way]), median(c.megabytes for c in costs[way])
        print(f"| {way} | {seconds:.2f} s | {ratios[way]:.2f}x | {megabytes:.0f} MB |", flush=True)
    return ratios


def check(rounds: int) -> list[str]:
    pairs = over_hand("1,000 pairs", lambda way: sources.pairs(way, 1000),
                      ["hand", "fwd", "duplicate"], rounds)
    structs = over_hand("500 structs", lambda way: sources.structs(way, 500),
                        ["hand", "fwd", "getset", "fieldwork"], rounds)
    targets = {
        "the attribute is not below duplicate": pairs["fwd"] < pairs["duplicate"],
        "the derive is not below getset": structs["fwd"] < structs["getset"],
    }
    return [miss for miss, is_met in targets.items() if not is_met]


def with_features(*features: str) -> str:
    return FWD.replace(" }", f", default-features = false, features = {json.dumps(features)} }}")


def cold(rounds: int) -> list[str]:
    pair, struct, syn = sources.pairs("fwd", 4), sources.structs("fwd", 1), "only syn, quote and proc-macro2"
    small = {
        "fwd, `macros`": (pair, FWD),
        "fwd, `attribute`": (pair, with_features("std", "attribute")),
        "fwd, `derive`": (struct, with_features("std", "derive")),
        "fwd, no macro": ("", with_features("std")),
        "duplicate": (sources.pairs("duplicate", 4), DEPENDENCIES["duplicate"]),
        "getset": (sources.structs("getset", 1), DEPENDENCIES["getset"]),
        "fieldwork": (sources.structs("fieldwork", 1), DEPENDENCIES["fieldwork"]),
    }
    crates = {way: Crate(f"cold-{at}", *parts) for at, (way, parts) in enumerate(small.items())}
    # What each dependency of the macros costs on its own.
    alone = {
        syn: 'syn = { version = "3", features = ["full", "visit-mut"] }',
        "only heck": 'heck = "0.5"',
        "only strsim": 'strsim = "0.11"',
    }
    for at, (way, dependency) in enumerate(alone.items()):
        crates[way] = Crate(f"cold-only-{at}", "", dependency, is_macro=True)
    costs = interleaved(crates, Crate.check_cold, max(rounds // 5, 1), warm_up=lambda _: None)
    print("\n| Cold build | CPU time | Over getset | Over only syn | Peak memory |\n|---|---|---|---|---|")
    for way, own in costs.items():
        seconds, megabytes = median(c.seconds for c in own), median(c.megabytes for c in own)
        ratios = " | ".join(f"{ratio(own, costs[base]):.2f}x" for base in ("getset", syn))
        print(f"| {way} | {seconds:.1f} s | {ratios} | {megabytes:.0f} MB |", flush=True)
    targets = [("fwd, `derive`", "getset", 1.25), ("fwd, `attribute`", syn, 1.7), ("fwd, `macros`", syn, 2.2)]
    return [f"{way} is over {most}x {base}" for way, base, most in targets if ratio(costs[way], costs[base]) > most]


def scaling(rounds: int) -> list[str]:
    """One item of ten times a large real size, against ten items of that size. Linear time gives 1."""
    shapes = {
        "statements in a body": (sources.long_body, 200),
        "sets in an impl": (sources.long_impl, 100),
        "fields in a struct": (sources.long_struct, 100),
    }
    misses = []
    print("\n| Expansion | Ten of this size | One of ten times the size | Ratio |\n|---|---|---|---|")
    for shape, (source, size) in shapes.items():
        name = shape.split()[0]
        crates = {
            "ten": Crate(f"ten_{name}", "".join(f"mod m{n} {{ {source(size)} }}\n" for n in range(10)), FWD),
            "one": Crate(f"one_{name}", source(size * 10), FWD),
        }
        costs = interleaved(crates, Crate.expand_again, max(rounds // 3, 1), warm_up=Crate.expand_again)
        ten, one = (median(cost.seconds for cost in costs[way]) for way in crates)
        growth = ratio(costs["one"], costs["ten"])
        print(f"| {size} {shape} | {ten:.2f} s | {one:.2f} s | {growth:.2f}x |", flush=True)
        if growth > 1.5:
            misses.append(f"expansion is not linear in the {shape}")
    return misses
