"""The nominal sizes of valves and pipes."""

from raschet.sheet.expression import Symbol
from raschet.sheet.units import MPA

NOMINAL_PRESSURE = Symbol("nominal_pressure", "PN", "номинальное давление", MPA)
NOMINAL_DIAMETERS = (
    10, 15, 20, 25, 32, 40, 50, 65, 80, 100, 125, 150, 200, 250, 300, 350, 400, 450, 500, 600, 700, 800, 900,
    1000, 1200, 1400, 1600,
)  # fmt: skip
