"""The patterned problems as input to cba, the continuous beam program that Debian packages under that name."""

import shutil
from pathlib import Path


def command(problem: str, folder: Path) -> list[str]:
    """Writes a problem into a folder, and returns the command that solves it."""
    spans = int(problem.removeprefix("patterned"))
    lines = ["SPANS" + " 6" * spans, "INERTIA" + " 1" * spans, "ELASTICITY 1e7"]
    lines += [f"LOAD {span + 1} 1 10000 5000 0 0" for span in range(spans)]
    path = folder / f"{problem}.cba"
    path.write_text("\n".join([*lines, "FACTORS 1.35 1.5", ""]))
    return [shutil.which("cba") or "cba", "-i", str(path)]


def answer(printed: str) -> float:
    """The largest sagging moment under the design loads, which are printed last."""
    rows = [line.split()[1:] for line in printed.splitlines() if line.startswith("Mmax:")]
    return max(map(float, rows[-1]))
