"""Friction and local losses in a round pipe."""

from raschet.hydraulics.sources import ALTSHUL, IDELCHIK_1975
from raschet.sheet.expression import PI, Symbol, constant, total
from raschet.sheet.formula import Formula
from raschet.sheet.units import KG_H, KG_M3, M2_S, M_S, METRE, MM, MPA, PA_S, Unit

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


def line_loss(unit: Unit, per_pascal: str) -> Formula:
    """Friction and local losses together, in `unit`."""
    resistance = FRICTION_FACTOR * LINE_LENGTH * constant("1e3") / LINE_DIAMETER + LOCAL_LOSSES
    result = Symbol("line_loss", "ΔP_л", "потеря давления в трубопроводе", unit)
    return Formula("line-loss", result, resistance * (_density * _velocity**2 / 2) * constant(per_pascal))


LINE_LOSS = line_loss(MPA, "1e-6")
LOCAL_ZETA = Symbol("zeta", "ζ_i", "коэффициент местного сопротивления")
LOCAL_SUM = Formula("local-losses", LOCAL_LOSSES, total(LOCAL_ZETA))

VISCOSITY = Symbol("viscosity", "μ", "динамическая вязкость среды", PA_S)
KINEMATIC = Symbol("kinematic_viscosity", "ν", "кинематическая вязкость среды", M2_S)
REYNOLDS = Symbol("reynolds", "Re", "число Рейнольдса", rough=True)
ROUGHNESS = Symbol("roughness", "Δ", "эквивалентная шероховатость стенки", MM)
LAMINAR_LIMIT = 2300

KINEMATIC_VISCOSITY = Formula("kinematic-viscosity", KINEMATIC, VISCOSITY / _density)
LINE_REYNOLDS = Formula("reynolds", REYNOLDS, _velocity * LINE_DIAMETER * constant("1e-3") / KINEMATIC)
LAMINAR_FRICTION = Formula("laminar-friction", FRICTION_FACTOR, 64 / REYNOLDS)
ALTSHUL_FRICTION = Formula(
    "altshul-friction", FRICTION_FACTOR, 0.11 * (ROUGHNESS / LINE_DIAMETER + 68 / REYNOLDS) ** 0.25, ALTSHUL.cite()
)
