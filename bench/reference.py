"""The right answer to each problem, by methods that none of the tools uses."""

import math
from fractions import Fraction
from itertools import pairwise

SYMBOLS = {"w": 1, "l": 1, "a": 3, "b": 5, "c": 4}  # the numbers that are put into an answer in symbols


def first_support_moment(loads: list[int]) -> Fraction:
    """Per l², from the three-moment equation for equal spans, each with a uniform load."""
    ratio, offset = Fraction(0), Fraction(0)  # M[i+1] = ratio·M[i] + offset, swept from the far end
    for left, right in reversed(list(pairwise(loads))):
        ratio, offset = -1 / (4 + ratio), (Fraction(-(left + right), 4) - offset) / (4 + ratio)
    return offset


def end_span_peak(length: int, loads: list[int]) -> float:
    reaction = (Fraction(loads[0], 2) + first_support_moment(loads)) * length
    return float(reaction**2 / (2 * loads[0]))


def hill() -> float:
    """The simple span's moment, less a sine series for what the foundation takes."""
    total = 20000 * 60 * 40 / 100
    for n in range(1, 20000):
        wave = n * math.pi / 100
        total -= 400 * math.sin(60 * wave) ** 2 / wave**2 * 4100 / (3e6 * 422 * wave**4 + 4100)
    return total


def truck_moment(x: float) -> float:
    """Under the middle axle, x into the 30 m span, from the three-moment equation."""
    left = right = simple = 0.0
    for weight, a in (35, x + 4.3), (145, x), (145, x - 4.3):
        b = 30 - a
        left -= weight * a * b * (30 + b) / 30
        right -= weight * a * b * (30 + a) / 30
        simple += weight * min(a, x) * (30 - max(a, x)) / 30
    return simple + ((100 * left - 30 * right) * (30 - x) + (100 * right - 30 * left) * x) / 9100 / 30


def truck() -> float:
    low, high = 5.0, 25.0
    for _ in range(100):
        third = (high - low) / 3
        low, high = (low + third, high) if truck_moment(low + third) < truck_moment(high - third) else (low, high - third)
    return truck_moment(low)


def unequal() -> Fraction:
    """The end reaction of three spans, from their two three-moment equations by Cramer's rule."""
    a, b, c = (Fraction(SYMBOLS[name]) for name in "abc")
    first, second = -(a**3 + b**3) / 4, -(b**3 + c**3) / 4
    return a / 2 + (2 * (b + c) * first - b * second) / (4 * (a + b) * (b + c) - b**2) / a


def answer(problem: str) -> float:
    if problem.startswith("spans"):
        return end_span_peak(5, [10] * int(problem.removeprefix("spans")))
    if problem.startswith("patterned"):  # every other span is loaded
        return end_span_peak(6, [10000 if i % 2 else 21000 for i in range(int(problem.removeprefix("patterned")))])
    first = first_support_moment([1] * 20)
    second = Fraction(-1, 2) - 4 * first
    return {
        "overhang": 115662.5 / 1e7,  # Koerner, Appendix C
        "hill": hill(),
        "truck": truck(),
        "modes": math.pi / 2 * math.sqrt(1e7 / 100),
        "exact20": float(1 - 2 * first + second),
        "unequal": float(unequal()),
    }[problem]
