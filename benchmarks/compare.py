"""Runs our benchmarks beside R and Python on the same inputs, checks that the results agree, and prints the ratios.
A shared machine has slow spells, so we and the peers take turns for several rounds, and each keeps its least time.

Usage: python3 benchmarks/compare.py [limits] [lookup] [work] [review]     (all four by default)
Needs NumPy, SciPy and pandas, and R with actuar and fitdistrplus. On Debian, with Debian's own Python:
    apt-get install python3-scipy python3-pandas r-cran-actuar r-cran-fitdistrplus
"""
import json
import os
import subprocess
import sys
import time
from pathlib import Path

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
import numpy as np  # noqa: E402 (the thread counts must be set first)

import peers  # noqa: E402

HERE = Path(__file__).resolve().parent
FOLDER = Path(os.environ.setdefault("INCREASEDLIMITS_BENCHMARKS", str(HERE.parent / "artifacts" / "benchmarks")))
ROUNDS = 3
CLASSES = {"limits": "*LimitedValueBenchmarks*", "lookup": "*LookupBenchmarks*", "work": "*WorkBenchmarks*"}


def build(project):
    subprocess.run(["dotnet", "build", project, "--configuration", "Release", "--verbosity", "quiet"], check=True, stdout=sys.stderr)
    return ["dotnet", project / "bin" / "Release" / "net10.0" / f"{project.name}.dll"]


def time_python(work):
    check, seconds = float(np.sum(work())), []
    while sum(seconds) < 1:
        start = time.perf_counter()
        work()
        seconds.append(time.perf_counter() - start)
    return {"seconds": min(seconds), "check": check}


def time_r(names):
    lines = subprocess.run(["Rscript", HERE / "peers.R", FOLDER, *names], check=True, stdout=subprocess.PIPE, text=True).stdout
    return {name: {"seconds": float(s), "check": float(c)} for name, s, c in (line.split("\t") for line in lines.splitlines())}


def show(seconds):
    unit, name = next(pair for pair in ((1, "s"), (1e-3, "ms"), (1e-6, "µs"), (0, "ns")) if seconds >= pair[0])
    return f"{float(f'{seconds / (unit or 1e-9):.3g}'):g} {name}"


def table(headers, rows):
    print("\n".join("| " + " | ".join(row) + " |" for row in [headers, ["---"] + ["---:"] * (len(headers) - 1), *rows]) + "\n")


def review(benchmarks):
    tool, rows, first = build(HERE.parent / "src" / "IncreasedLimits.Cli"), [], None
    for count in (1_000_000, 10_000_000):
        subprocess.run([*benchmarks, "--write-book", str(count), FOLDER / "book.csv"], check=True)
        start = time.perf_counter()
        process = subprocess.Popen([*tool, "review", FOLDER / "book.csv"], stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        assert status == 0, "ilf review failed"
        first = first or seconds
        rows.append([f"{count:,}", show(seconds), f"{seconds / first:.1f}", f"{usage.ru_maxrss * 1024 / 1e6:.0f} MB"])
    (FOLDER / "book.csv").unlink()
    table(["`ilf review`, claims", "Time", "Times the first", "Peak memory"], rows)


def one_round(benchmarks, parts):
    with open(FOLDER / "benchmarkdotnet.log", "w") as log:
        subprocess.run([*benchmarks, "--filter", *(CLASSES[part] for part in parts)], check=True, stdout=log)
    ours = json.loads((FOLDER / "ours.json").read_text())
    return ours, time_r(ours), {name: time_python(work) for name, work in peers.works(FOLDER).items() if name in ours}


def least(rounds):
    return {name: min((results[name] for results in rounds), key=lambda result: result["seconds"]) for name in rounds[0]}


def compare(benchmarks, parts):
    ours, r, python = map(least, zip(*(one_round(benchmarks, parts) for _ in range(ROUNDS))))

    def versus(peer, name):
        if name not in peer:
            return ""
        # fitdistcens stops a little short of the maximum.
        agreement = 1e-7 if name == "LognormalFit" else 1e-9
        assert abs(peer[name]["check"] / ours[name]["check"] - 1) < agreement, f"{name}: {peer[name]} against {ours[name]}"
        return f"{peer[name]['seconds'] / ours[name]['seconds']:.1f}× ({show(peer[name]['seconds'])})"

    if "limits" in parts:
        table(["A million limited values", "Time", "Against actuar", "Against NumPy/SciPy", "Over its floor", "One value", "Bytes"], [
            [family, show(ours[name]["seconds"]), versus(r, name), versus(python, name),
             f"{ours[name]['seconds'] / ours['Floor ' + family]['seconds']:.1f}", show(ours["One " + family]["seconds"]),
             str(ours["One " + family]["bytes"])]
            for name in ours if name.startswith("Million ") for family in name.split()[1:]])
    if "lookup" in parts:
        table(["One lookup", "Time", "Over a binary search", "Bytes"], [
            [name, show(ours[name]["seconds"]), f"{ours[name]['seconds'] / ours['BinarySearch']['seconds']:.1f}", str(ours[name]["bytes"])]
            for name in ("BinarySearch", "Linear", "LogLog", "Smooth")])
    if "work" in parts:
        mixed = ours["MixedExponentialFit"]
        assert mixed["check"] < 1e-3, "the mixed exponential fit is not certified"
        table(["Work", "Time", "Against R", "Against Python"], [
            *([name, show(ours[name]["seconds"]), versus(r, name), versus(python, name)] for name in ("Aggregate", "ReadPlain", "ReadDated", "LognormalFit")),
            ["MixedExponentialFit", show(mixed["seconds"]), f"{r['LognormalFit']['seconds'] / mixed['seconds']:.1f}× (its lognormal fit)", ""]])


if __name__ == "__main__":
    chosen = sys.argv[1:] or [*CLASSES, "review"]
    if set(chosen) - {*CLASSES, "review"}:
        sys.exit(__doc__)
    FOLDER.mkdir(parents=True, exist_ok=True)
    program = build(HERE / "IncreasedLimits.Benchmarks")
    if set(chosen) & set(CLASSES):
        compare(program, [part for part in chosen if part in CLASSES])
    if "review" in chosen:
        review(program)
