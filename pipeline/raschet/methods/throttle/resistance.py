"""The element's resistance by every correlation that applies to it."""

from raschet.hydraulics import local_losses, throttles
from raschet.hydraulics.capacity import KV, ZETA_CONSTANT
from raschet.hydraulics.sources import RESISTANCE_REVIEW
from raschet.hydraulics.throttles import CHANNEL_AREA, CHANNEL_ZETA, PASSAGE_ZETA, TURBULENT_REYNOLDS
from raschet.methods.common.throttle_elements import Contraction, ThinPlate
from raschet.methods.common.throttle_resistance import AUTHORS, TURBULENT, Correlation, jet_zeta, to_channel
from raschet.methods.throttle.model import Known
from raschet.sheet.expression import Symbol
from raschet.sheet.formula import Formula
from raschet.sheet.ledger import Value
from raschet.sheet.writer import Sheet

CHANNEL_DISCHARGE = Symbol("discharge_coefficient", "μ_к", "коэффициент расхода, отнесенный к сечению канала")
PASSAGE_DISCHARGE = Symbol("passage_discharge", "μ_с", "коэффициент расхода, отнесенный к проходному сечению")
ZETA_FROM_KV = Formula(
    "throttle-zeta", CHANNEL_ZETA, (ZETA_CONSTANT * CHANNEL_AREA.result / KV) ** 2, RESISTANCE_REVIEW.formula(4)
)
_IDELCHIK_REYNOLDS = 100_000


def resist_plate(sheet: Sheet, plate: ThinPlate, ratio: Value, reynolds: Value | None) -> list[Correlation]:
    laminar, valid = None, TURBULENT
    if reynolds:
        is_turbulent = sheet.compare(reynolds, "≥", TURBULENT_REYNOLDS)
        is_laminar = sheet.compare(reynolds, "<", throttles.ORIFICE_LAMINAR_REYNOLDS)
        if not is_turbulent:
            valid = "Re\u00a0<\u00a03,2" if is_laminar else "3,2\u00a0≤\u00a0Re\u00a0<\u00a010\u00a0000"
        regime = "турбулентное" if is_turbulent else "ламинарное" if is_laminar else "переходное"
        sheet.paragraph(f"Течение {regime}: {valid}.")
        if not is_turbulent:
            laminar = sheet.step(throttles.LAMINAR_ORIFICE, reynolds=reynolds, area_ratio=ratio)
            if is_laminar:
                return [Correlation("wuest", "по Вюсту", valid, sheet.alias(CHANNEL_ZETA, laminar))]
    sheet.assume("orifice", "Диафрагма тонкая, с острой кромкой.")
    factors = {"loss_factor": sheet.given(throttles.LOSS_FACTOR, plate.loss_factor)}
    names: list[Contraction] = ["altshul", "vedernikov"]
    if plate.slot_factor:
        factors["slot_factor"] = sheet.given(throttles.SLOT_FACTOR, plate.slot_factor)
        names.append("khimitsky")
    found = []
    for name in names:
        with sheet.scope(name):
            sheet.open_clause()
            zeta = jet_zeta(sheet, name, ratio, factors, throttles.QUADRATIC_ZETA if laminar else None)
            if laminar:
                zeta = sheet.step(throttles.TRANSITIONAL_ORIFICE, laminar_zeta=laminar, quadratic_zeta=zeta)
            found.append(
                Correlation(name, f"по {AUTHORS[name]}", valid, sheet.alias(CHANNEL_ZETA.but(key="own"), zeta))
            )
    if not reynolds or sheet.compare(reynolds, "≥", _IDELCHIK_REYNOLDS):
        with sheet.scope("idelchik"):
            sheet.open_clause()
            zeta = to_channel(sheet, sheet.step(local_losses.ORIFICE.giving(PASSAGE_ZETA), area_ratio=ratio), ratio)
        found.append(Correlation("idelchik", "по Идельчику", "Re\u00a0≥\u00a0100\u00a0000", zeta))
    return found


def resist_known(sheet: Sheet, known: Known, area: Value, ratio: Value | None) -> list[Correlation]:
    of_passage = known.refers_to == "passage"
    symbol = PASSAGE_ZETA if of_passage else CHANNEL_ZETA
    with sheet.scope("known"):
        if known.kv:
            zeta, of_passage = sheet.step(ZETA_FROM_KV, nominal_area=area, kv=sheet.given(KV, known.kv)), False
        elif known.zeta:
            zeta = sheet.given(symbol, known.zeta)
        else:
            assert known.discharge_coefficient
            given = sheet.given(PASSAGE_DISCHARGE if of_passage else CHANNEL_DISCHARGE, known.discharge_coefficient)
            formula = Formula("zeta-from-discharge", symbol, 1 / given.symbol**2, RESISTANCE_REVIEW.formula(3))
            zeta = sheet.step(formula, **{given.symbol.key: given})
        if of_passage:
            assert ratio
            zeta = to_channel(sheet, zeta, ratio)
    return [Correlation("known", "по заданному значению", "", zeta)]
