"""Roots of equations, for the values that a calculation finds by iteration."""

from collections.abc import Callable


def find_root(function: Callable[[float], float], low: float, high: float) -> float:
    """Where `function`, whose signs at `low` and `high` differ, is zero."""
    from scipy.optimize import brentq

    return float(brentq(function, low, high, xtol=1e-15, rtol=1e-11, maxiter=2000))


def invert(rising: Callable[[float], float], wanted: float, low: float, high: float) -> float:
    """The argument at which `rising` gives `wanted`, or the end of its range that comes nearest."""
    if wanted <= rising(low):
        return low
    return high if wanted >= rising(high) else find_root(lambda x: rising(x) - wanted, low, high)
