"""The link between a valve's resistance coefficient and its capacity Kv."""

from raschet.hydraulics.sources import GOST_34437
from raschet.sheet.expression import PI, Symbol, constant, root
from raschet.sheet.formula import Formula
from raschet.sheet.units import KG_M3, M2, M3_H, M3_S, MM, PA
from raschet.sheet.writer import Sheet

KV = Symbol("kv", "K_v", "пропускная способность", M3_H)
ZETA = Symbol("zeta", "ζ", "коэффициент сопротивления изделия")
NOMINAL_DIAMETER = Symbol("nominal_diameter", "DN", "диаметр, численно равный номинальному", MM)

_area = Symbol("nominal_area", "F_N", "площадь номинального сечения", M2)
_flow = Symbol("flow", "Q", "объемный расход среды перед изделием", M3_S)
_density = Symbol("density", "ρ_1", "плотность среды перед изделием", KG_M3)
_drop = Symbol("drop", "ΔP", "перепад давления на изделии", PA)
EXPANSION = Symbol("expansion", "B", "коэффициент, учитывающий сжимаемость среды")
ZETA_CONSTANT = constant("5.04e4")

ZETA_FROM_DROP = Formula(
    "zeta-from-drop", ZETA, 2 * _drop * _area**2 * EXPANSION**2 / (_flow**2 * _density), GOST_34437.formula(2)
)
FLOW_FROM_ZETA = Formula("flow-from-zeta", _flow, _area * root(2 * _drop / (ZETA * _density)))
KV_FACTOR = 3600 * root(2 * constant("98066.5") / 1000)  # for water at a drop of 1 kgf/cm²

NOMINAL_AREA = Formula("nominal-area", _area, PI * NOMINAL_DIAMETER**2 / 4 * constant("1e-6"))
KV_FROM_ZETA = Formula("kv-from-zeta", KV, ZETA_CONSTANT * _area / root(ZETA))


def state_basis(sheet: Sheet) -> None:
    sheet.assume(
        "kv-basis",
        "Пропускная способность отнесена к перепаду давления 1\u00a0кгс/см² (0,098\u00a0МПа); при перепаде ровно "
        "0,1\u00a0МПа она была бы больше на 1\u00a0%.",
    )
