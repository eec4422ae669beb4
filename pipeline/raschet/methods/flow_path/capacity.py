"""Stages that lead from the resistance coefficient to Kv."""

from raschet.hydraulics import capacity
from raschet.hydraulics.capacity import KV
from raschet.hydraulics.sources import GOST_24856, GOST_34437
from raschet.methods.common.known_errors import TOLERANCE
from raschet.methods.flow_path.inputs import Common
from raschet.sheet.formula import Formula
from raschet.sheet.ledger import Value
from raschet.sheet.writer import Sheet
from raschet.system.digits import NBSP

LEAST_KV = Formula(
    "least-kv",
    KV.but(key="kv_min", name="K_v min", meaning="наименьшая пропускная способность с учетом погрешности"),
    KV * (1 - TOLERANCE / 100),
)


def derive_capacity(sheet: Sheet) -> None:
    sheet.heading("Связь пропускной способности с коэффициентом сопротивления")
    sheet.clause(
        "Коэффициент сопротивления по ГОСТ\u00a034437–2018 ",
        capacity.ZETA_FROM_DROP.source or (),
        " выражается формулой",
    )
    sheet.show(capacity.ZETA_FROM_DROP)
    sheet.paragraph("Для жидкости ", capacity.EXPANSION, f"{NBSP}={NBSP}1, и расход равен")
    sheet.show(capacity.FLOW_FROM_ZETA)
    sheet.clause(
        "Пропускная способность ", KV, ", м³/ч, численно равна расходу среды плотностью 1000\u00a0кг/м³ при перепаде "
        "давления 0,1\u00a0МПа ", GOST_24856.clause("6.2.1"), ". Как и в ГОСТ\u00a034437–2018 ", GOST_34437.formula(14),
        f", этот перепад принимается равным 1\u00a0кгс/см², или 98\u00a0066,5\u00a0Па. Тогда формула{NBSP}",
        capacity.FLOW_FROM_ZETA, " для часового расхода получает множитель ", capacity.KV_FACTOR, f"{NBSP}={NBSP}",
        capacity.ZETA_CONSTANT, ".",
    )  # fmt: skip
    capacity.state_basis(sheet)


def find_capacity(sheet: Sheet, zeta: Value, common: Common) -> Value:
    sheet.heading("Пропускная способность")
    sheet.open_clause()
    area = sheet.step(capacity.NOMINAL_AREA, nominal_diameter=common.nominal_diameter)
    sheet.open_clause()
    sheet.result("nominal_area", area)
    return sheet.step(capacity.KV_FROM_ZETA, nominal_area=area, zeta=zeta)


def find_least_capacity(sheet: Sheet, kv: Value, tolerance: Value, common: Common) -> Value:
    """Printed only where a verdict rests on it."""
    if common.required_kv is None:
        with sheet.unprinted():
            return sheet.step(LEAST_KV, kv=kv, tolerance=tolerance)
    sheet.open_clause()
    return sheet.step(LEAST_KV, kv=kv, tolerance=tolerance)
