"""Stages that lead from the resistance coefficient to Kv."""

from raschet.hydraulics import capacity
from raschet.hydraulics.capacity import KV
from raschet.hydraulics.sources import GOST_24856
from raschet.methods.flow_path.inputs import TOLERANCE, Common
from raschet.sheet.expression import constant, root
from raschet.sheet.formula import Formula
from raschet.sheet.ledger import Value
from raschet.sheet.writer import Sheet
from raschet.system.digits import NBSP

LEAST_KV = Formula(
    "least-kv",
    KV.but(key="kv_min", name="K_v min", meaning="наименьшая пропускная способность с учетом погрешности"),
    KV * (1 - TOLERANCE / 100),
)
_UNROUNDED = constant("3.565e4")  # 3600·√(98066,5/1000)


def derive_capacity(sheet: Sheet) -> None:
    sheet.heading("Связь пропускной способности с коэффициентом сопротивления")
    sheet.clause(
        "По ГОСТ\u00a024856 ", GOST_24856.clause("6.2.1"), " пропускная способность ", KV,
        ", м³/ч, численно равна расходу среды плотностью 1000\u00a0кг/м³ через арматуру при перепаде давления "
        "0,1\u00a0МПа. По ГОСТ\u00a034437 ", capacity.KV_FROM_DROP.source or (), " она выражается формулой",
    )  # fmt: skip
    sheet.show(capacity.KV_FROM_DROP, introduced=True)
    sheet.clause(
        "Коэффициент сопротивления по тому же стандарту ", capacity.ZETA_FROM_DROP.source or (), " выражается формулой"
    )
    sheet.show(capacity.ZETA_FROM_DROP)
    sheet.clause(
        "Для жидкости ", capacity.EXPANSION, f"{NBSP}={NBSP}1, и из формул{NBSP}", capacity.KV_FROM_DROP,
        f" и{NBSP}", capacity.ZETA_FROM_DROP, " следуют два выражения для перепада давления:",
    )  # fmt: skip
    sheet.show(capacity.DROP_FROM_KV)
    sheet.show(capacity.DROP_FROM_ZETA)
    sheet.paragraph("Если приравнять их правые части, расход и плотность сокращаются:")
    sheet.show(capacity.ZETA_FROM_KV)


def find_capacity(sheet: Sheet, zeta: Value, common: Common) -> Value:
    sheet.heading("Пропускная способность")
    sheet.open_clause()
    area = sheet.step(capacity.NOMINAL_AREA, nominal_diameter=common.nominal_diameter)
    sheet.open_clause()
    lead = (
        f"Как следует из формулы{NBSP}",
        capacity.ZETA_FROM_KV,
        ", пропускная способность ",
        KV,
        ", м³/ч, вычисляется",
    )
    kv = sheet.step(capacity.KV_FROM_ZETA, lead, nominal_area=area, zeta=zeta)
    sheet.note(
        "Множитель ", capacity.ZETA_CONSTANT, " равен ", _UNROUNDED * root(2), ", где ", _UNROUNDED,
        f" – значение, округленное в формуле{NBSP}", capacity.KV_FROM_DROP, " до ", capacity.KV_CONSTANT,
        ". Оно отвечает перепаду давления "
        "1\u00a0кгс/см²; при перепаде ровно 0,1\u00a0МПа значение ", KV, " было бы больше на 1\u00a0%.",
    )  # fmt: skip
    sheet.result("nominal_area", area)
    return kv


def find_least_capacity(sheet: Sheet, kv: Value, common: Common) -> Value:
    """Printed only where a verdict rests on it."""
    if common.required_kv is None:
        with sheet.unprinted():
            return sheet.step(LEAST_KV, kv=kv, tolerance=common.tolerance)
    sheet.open_clause()
    return sheet.step(LEAST_KV, kv=kv, tolerance=common.tolerance)
