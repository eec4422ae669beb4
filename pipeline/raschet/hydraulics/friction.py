"""Friction in a straight round pipe."""

from raschet.hydraulics.sources import IDELCHIK_1975
from raschet.sheet.expression import PI, Symbol, constant
from raschet.sheet.formula import Formula
from raschet.sheet.units import KG_H, KG_M3, M_S, METRE, MM, MPA

FRICTION_FACTOR = Symbol("friction_factor", "λ", "коэффициент гидравлического трения")
LENGTH = Symbol("length", "l", "длина участка", MM)
DIAMETER = Symbol("diameter", "D", "внутренний диаметр участка", MM)

STRAIGHT = Formula(
    "straight",
    Symbol("own_zeta", "ζ_пр", "коэффициент сопротивления прямого участка"),
    FRICTION_FACTOR * (LENGTH / DIAMETER),
    IDELCHIK_1975.cite(),
)

LINE_LENGTH = Symbol("line_length", "L", "длина трубопровода", METRE)
LINE_DIAMETER = Symbol("line_diameter", "D", "внутренний диаметр трубопровода", MM)
LOCAL_LOSSES = Symbol("local_losses", "ζ_м", "сумма коэффициентов местных сопротивлений")
_flow = Symbol("flow", "G", "массовый расход", KG_H)
_density = Symbol("density", "ρ", "плотность среды", KG_M3)
_velocity = Symbol("velocity", "W", "скорость среды в трубопроводе", M_S)

LINE_VELOCITY = Formula(
    "line-velocity", _velocity, 4 * _flow * constant("1e6") / (3600 * PI * LINE_DIAMETER**2 * _density)
)
LINE_LOSS = Formula(
    "line-loss",
    Symbol("line_loss", "ΔP_л", "потеря давления в трубопроводе", MPA),
    (FRICTION_FACTOR * LINE_LENGTH * constant("1e3") / LINE_DIAMETER + LOCAL_LOSSES)
    * (_density * _velocity**2 / 2)
    * constant("1e-6"),
)
