"""Roots of equations, for the values that a calculation finds by iteration."""

from collections.abc import Callable
from math import isnan

from raschet.system.light_imports import brentq


def find_root(function: Callable[[float], float], low: float, high: float) -> float:
    """Where `function`, whose signs at `low` and `high` differ, is zero."""

    def checked(argument: float) -> float:
        if isnan(value := function(argument)):
            raise ValueError(argument)
        return value

    return brentq()(checked, low, high, 1e-15, 1e-11, 2000)


def invert(rising: Callable[[float], float], wanted: float, low: float, high: float) -> float:
    """The argument at which `rising` gives `wanted`, or the end of its range that comes nearest."""
    if wanted <= rising(low):
        return low
    return high if wanted >= rising(high) else find_root(lambda x: rising(x) - wanted, low, high)
