"""The sizing equations of IEC 60534-2-1, for Kv in m³/h, kPa, K and mm."""

from dataclasses import dataclass

from raschet.hydraulics import reducers
from raschet.hydraulics.capacity import KV
from raschet.hydraulics.friction import KINEMATIC
from raschet.hydraulics.gases import COMPRESSIBILITY, NORMAL_FLOW, TEMPERATURE
from raschet.hydraulics.reducers import BORE
from raschet.hydraulics.sources import IEC
from raschet.hydraulics.throttling import choking_ratio
from raschet.sheet.expression import Expression, Symbol, apply, constant, root
from raschet.sheet.formula import Formula
from raschet.sheet.units import KG_H, KG_KMOL, KG_M3, KPA, M3_H

N1, N2, N4, N5, N6, N9, N18, N32 = 0.1, 0.0016, 0.0707, 0.0018, 3.16, 24.6, 0.865, 140
WATER_DENSITY = 999.1
TURBULENT_REYNOLDS = 10_000

INLET = Symbol("inlet", "P_1", "абсолютное давление перед клапаном", KPA)
OUTLET = Symbol("outlet", "P_2", "абсолютное давление за клапаном", KPA)
DROP = Symbol("drop", "ΔP", "перепад давления на клапане", KPA)
FLOW = Symbol("volume_flow", "Q", "объемный расход перед клапаном", M3_H)
MASS_FLOW = Symbol("mass_flow", "G", "массовый расход", KG_H)
ZERO_FLOW = NORMAL_FLOW.but(key="zero_flow", name="Q_0", meaning="расход газа при 0\u00a0°C и нормальном давлении")
DENSITY = Symbol("density", "ρ_1", "плотность среды перед клапаном", KG_M3)
VAPOUR = Symbol("vapour", "P_v", "давление насыщенных паров жидкости", KPA)
CRITICAL = Symbol("critical_pressure", "P_c", "термодинамическое критическое давление", KPA)
MOLAR_MASS = Symbol("molar_mass", "M", "молярная масса газа", KG_KMOL)
GAMMA = Symbol("gamma", "γ", "показатель адиабаты")
FL = Symbol("fl", "F_L", "коэффициент восстановления давления")
FD = Symbol("fd", "F_d", "коэффициент формы проходного сечения")
XT = Symbol("xt", "x_T", "относительный перепад давления при критическом расходе воздуха")
ASSUMED = KV.but(key="assumed", name="K_v пр", meaning="пропускная способность, принятая в приближении")
FP = Symbol("fp", "F_P", "коэффициент влияния переходных патрубков")
FLP = FL.but(key="flp", name="F_LP", meaning="коэффициент восстановления давления с учетом патрубков")
XTP = XT.but(key="xtp", name="x_TP", meaning="относительный критический перепад давления воздуха с учетом патрубков")
REYNOLDS = Symbol("reynolds", "Re_v", "число Рейнольдса клапана", rough=True)
TRIM = Symbol("trim", "n", "коэффициент затвора")
FR = Symbol("fr", "F_R", "коэффициент влияния вязкости")

_sum, _inlet_sum = reducers.LOSS_SUM.result, reducers.INLET_SUM.result
_loading = (ASSUMED / BORE**2) ** 2
_ff = Symbol("ff", "F_F", "коэффициент критического отношения давлений")
_x = Symbol("drop_ratio", "x", "относительный перепад давления")
_x_choke = _x.but(key="choke", name="x_кр", meaning="относительный перепад давления при критическом расходе")
_x_design = _x.but(key="design_ratio", name="x_р", meaning="расчетный относительный перепад давления")
_y = Symbol("expansion", "Y", "коэффициент расширения")
_laminar = FR.but(key="laminar", name="F_R л", meaning="коэффициент влияния вязкости в ламинарном течении")
_transitional = FR.but(key="transitional", name="F_R п", meaning="коэффициент влияния вязкости в переходном течении")


def _formula(key: str, result: Symbol, expression: Expression) -> Formula:
    return Formula(f"iec-{key}", result, expression, IEC.cite())


PIPING_FACTOR = _formula("fp", FP, 1 / root(1 + _sum / N2 * _loading))
FITTED_FL = _formula("flp", FLP, FL / root(1 + FL**2 * _inlet_sum / N2 * _loading))
FITTED_XT = _formula("xtp", XTP, XT / FP**2 * (1 + XT * _inlet_sum / N5 * _loading) ** -1)


@dataclass(frozen=True)
class Equations:
    """Those that hold a pressure or a property, and so take a method's own symbols and its unit of pressure."""

    pressure_ratio: Formula
    choking_drop: Formula
    liquid_kv: Formula
    drop_ratio: Formula
    choking_ratio: Formula
    mass_kv: Formula


def equations(
    inlet: Symbol, drop: Symbol, vapour: Symbol, critical: Symbol, density: Symbol, gamma: Symbol
) -> Equations:
    def in_kilopascals(pressure: Symbol) -> Expression:
        return pressure if pressure.unit == KPA else pressure * constant("1e3")

    index = "" if drop.unit == KPA else " МЭК"
    choke = drop.but(key="choke", name=f"ΔP_кр{index}", meaning="перепад давления при критическом расходе")
    design = drop.but(key="design_drop", name="ΔP_р", meaning="расчетный перепад давления")
    return Equations(
        _formula("ff", _ff, choking_ratio(vapour, critical)),
        _formula("choke", choke, (FLP / FP) ** 2 * (inlet - _ff * vapour)),
        _formula("liquid-kv", KV, FLOW / (N1 * FP) * root(density / (WATER_DENSITY * in_kilopascals(design)))),
        Formula("iec-drop-ratio", _x, drop / inlet),
        _formula("choking-ratio", _x_choke, XTP * (gamma / 1.4)),
        _formula("mass-kv", KV, MASS_FLOW / (N6 * FP * _y * root(_x_design * in_kilopascals(inlet) * density))),
    )


OWN_EQUATIONS = equations(INLET, DROP, VAPOUR, CRITICAL, DENSITY, GAMMA)
EXPANSION = _formula("expansion", _y, 1 - _x_design / (3 * _x_choke))
NORMAL_KV = _formula(
    "normal-kv", KV, ZERO_FLOW / (N9 * FP * INLET * _y) * root(MOLAR_MASS * TEMPERATURE * COMPRESSIBILITY / _x_design)
)

VALVE_REYNOLDS = _formula(
    "reynolds",
    REYNOLDS,
    N4 * FD * FLOW / (KINEMATIC * root(ASSUMED * FL)) * root(FL**2 * ASSUMED**2 / (N2 * BORE**4) + 1, 4),
)
FULL_TRIM = _formula("full-trim", TRIM, N2 / _loading)
REDUCED_TRIM = _formula("reduced-trim", TRIM, 1 + N32 * root(_loading, 3))
LAMINAR_FACTOR = _formula("laminar", _laminar, 0.026 / FL * root(TRIM * REYNOLDS))
TRANSITIONAL_FACTOR = _formula(
    "transitional", _transitional, 1 + 0.33 * root(FL) / root(TRIM, 4) * apply("lg", REYNOLDS / TURBULENT_REYNOLDS)
)
CREEPING_FR = _formula("creeping-fr", FR, apply("min", _laminar, 1))
VISCOUS_FR = _formula("viscous-fr", FR, apply("min", _laminar, _transitional, 1))
VISCOUS_KV = _formula("viscous-kv", KV, FLOW / (N1 * FR) * root(DENSITY / (WATER_DENSITY * DROP)))

LOADING = Formula("iec-loading", Symbol("loading", "c", "удельная пропускная способность"), KV / (N18 * BORE**2))
LARGEST_LOADING, VALID_LOADING, FULL_TRIM_LOADING = 0.075, 0.047, 0.016
