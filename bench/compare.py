#!/usr/bin/env python3
"""Times beamlang beside cba, PyCBA and SymPy, compares the answers, and prints a Markdown table.

A peer is used if it is on the PATH, or this Python can import it. Nothing is installed.
"""

import importlib.util
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import cba
import reference

HERE = Path(__file__).resolve().parent
PATIENCE = 20  # seconds for one run of a peer
PROBLEMS = {
    "overhang": ["pycba", "sympy"],
    "spans3": ["pycba", "sympy"],
    "spans100": ["pycba", "sympy"],
    "spans1000": ["pycba"],
    "patterned3": ["cba"],
    "patterned20": ["cba"],
    "patterned100": ["cba"],
    "hill": ["pycba"],
    "truck": ["pycba"],
    "modes": ["pycba"],
    "exact20": ["sympy"],
    "unequal": ["sympy"],
}


def output(command: list[str], patience: float | None = None) -> str:
    static = os.environ | {"CGO_ENABLED": "0"}
    return subprocess.run(command, cwd=HERE, env=static, check=True, stdout=subprocess.PIPE, text=True, timeout=patience).stdout


def best_time(command: list[str]) -> float:
    """The quickest of the runs that fit in a second and a half."""
    times: list[float] = []
    quiet = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_WRONLY, 0) for stream in (1, 2)]
    while sum(times) < 1.5:
        start = time.perf_counter()
        os.waitpid(os.posix_spawn(command[0], command, os.environ, file_actions=quiet), 0)
        times.append(time.perf_counter() - start)
    return min(times)


def times(ratio: float) -> str:
    return f"{ratio:.{int(ratio < 10)}f}×"


def error(problem: str, answer: float) -> str:
    return f"{abs(answer / reference.answer(problem) - 1):.0e}".replace("0e+00", "0")


def our_answer(command: list[str]) -> float:
    first = json.loads(output([*command, "--json"]).splitlines()[0])
    if "value" in first:
        return float(first["value"])
    numbers = "".join(f"let {name} = {value}; " for name, value in reference.SYMBOLS.items())
    return our_answer([command[0], "-e", f"{numbers}print {first['text']}"])


def run_peer(peer: str, problem: str, folder: Path) -> tuple[float, float | None, float]:
    """The time of its whole command, that of solving alone if it can tell, and its answer."""
    if peer == "cba":
        command = cba.command(problem, folder)
        return best_time(command), None, cba.answer(output(command, PATIENCE))
    command = [sys.executable, str(HERE / "peers.py"), peer, problem]
    answer, alone = map(float, output([*command, "timed"], PATIENCE).split())
    return best_time(command), alone, answer


def compare(binary: str, problem: str, peers: list[str], solving: float) -> None:
    command = [binary, str(HERE / "problems" / f"{problem}.beam")]
    whole = best_time(command)
    ours = f"| {problem} | {whole * 1e3:.1f} ms | {solving * 1e3:.2f} ms | {error(problem, our_answer(command))} |"
    for peer in peers:
        try:
            theirs, alone, answer = run_peer(peer, problem, Path(binary).parent)
            ratios = f"{times(theirs / whole)} | {times(alone / solving) if alone else ''}"
            print(f"{ours} {peer} | {ratios} | {error(problem, answer)} |", flush=True)
        except subprocess.TimeoutExpired:
            print(f"{ours} {peer} | two solves took over {PATIENCE} s | | |", flush=True)
        ours = "| | | | |"
    if not peers:
        print(ours, "| | | |")


def main() -> None:
    present = [peer for peer in ("pycba", "sympy") if importlib.util.find_spec(peer)]
    if shutil.which("cba"):
        present.append("cba")
    for peer in sorted({"cba", "pycba", "sympy"} - set(present)):
        print(f"{peer} is not installed, so it is left out.\n")
    with tempfile.TemporaryDirectory() as folder:
        output(["go", "build", "-o", folder, "../cmd/beamlang", "./empty"])
        timings = output(["go", "test", "-run", "^$", "-bench", "Problem", "-benchtime", "0.5s"])
        solving = {name: float(ns) / 1e9 for name, ns in re.findall(r"Problem/(\w+)\S*\s+\d+\s+([\d.]+) ns", timings)}
        start, empty = best_time([f"{folder}/beamlang", "-e", "1"]), best_time([f"{folder}/empty"])
        print(f"Start-up: {start * 1e3:.2f} ms, {start / empty:.1f} times an empty Go program.\n")
        print("| problem | command | solving | error | peer | its command | its solving | its error |\n" + "| --- " * 8 + "|")
        for problem, peers in PROBLEMS.items():
            compare(f"{folder}/beamlang", problem, [peer for peer in peers if peer in present], solving[problem])


if __name__ == "__main__":
    main()
