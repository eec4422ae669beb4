"""The choice of a valve from the dossier's catalogue."""

from collections.abc import Sequence
from dataclasses import dataclass

from raschet.hydraulics.capacity import KV
from raschet.hydraulics.reducers import BORE
from raschet.hydraulics.throttling import AREA, KV_FROM_AREA
from raschet.methods.common.fittings import Pipes, has_fittings
from raschet.methods.common.input_tables import tabulate_inputs
from raschet.methods.rtm_valve.discharge import Discharge
from raschet.methods.rtm_valve.duties.duty import Duty
from raschet.methods.rtm_valve.model.valves import CatalogueEntry
from raschet.methods.rtm_valve.sizing.capacity import KV_MAX, PRELIMINARY, Need, Size, Sizer, accept
from raschet.methods.rtm_valve.sizing.coefficients import Coefficients
from raschet.sheet.expression import Symbol
from raschet.sheet.findings import Comparison
from raschet.sheet.formula import Formula
from raschet.sheet.ledger import CalculationError, Value
from raschet.sheet.series import Numbers, Words, series_table
from raschet.sheet.text import equals, in_table
from raschet.sheet.units import M3_H, PERCENT
from raschet.sheet.writer import Sheet
from raschet.system.messages import Message

KVS = KV.but(key="kvs", name="K_vs", meaning="пропускная способность полностью открытого клапана")
_FULL_AREA = AREA.but(name="ω_РО", meaning="площадь проходного сечения полностью открытого клапана")
_KVS_FROM_AREA = Formula("kvs-from-area", KVS, KV_FROM_AREA.expression, KV_FROM_AREA.source)
_RESERVE = Formula(
    "kv-reserve",
    Symbol("kv_reserve", "z", "запас по пропускной способности", PERCENT),
    (KVS / KV_MAX - 1) * 100,
    digits=2,
)
_SUMMARY = Message("a valve of the catalogue has the capacity that is needed")


@dataclass(frozen=True)
class _Offer:
    index: int
    entry: CatalogueEntry
    bore: Value
    kvs: Value


@dataclass(frozen=True)
class _Trial:
    offer: _Offer
    needed: Value | None  # None where the reducers cannot pass the flow
    holds: bool


def choose_from_catalogue(
    sheet: Sheet,
    catalogue: Sequence[CatalogueEntry],
    duty: Duty,
    coefficients: Coefficients,
    pipes: Pipes,
    discharge: Discharge | None,
) -> Size:
    sheet.heading("Максимальная пропускная способность")
    sizer = Sizer(duty, coefficients, pipes, PRELIMINARY)
    bare = sizer.without_fittings(sheet)
    sheet.heading("Выбор типоразмера")
    offers = sorted(_enter_offers(sheet, catalogue, discharge), key=lambda one: (one.kvs.number, one.bore.number))
    sheet.clause(
        "Типоразмеры перебираются по возрастанию ", KVS, ", начиная с первого, у которого она не меньше ",
        equals(bare.passage.kv), ". Если условные проходы клапана и трубопровода различны, требуемая пропускная "
        "способность уточняется с учетом переходных патрубков.",
    )  # fmt: skip
    needs: dict[float, Need | None] = {}
    trials: list[_Trial] = []
    for offer in offers:
        if offer.kvs.number < bare.passage.kv.number:
            trials.append(_Trial(offer, bare.passage.kv, False))
            continue
        if offer.bore.number not in needs:
            needs[offer.bore.number] = _need_of(sheet, sizer, bare, offer.bore)
        need = needs[offer.bore.number]
        holds = sheet.compare(offer.kvs, "≥", need.passage.kv) if need else None
        trials.append(_Trial(offer, need.passage.kv if need else None, bool(holds)))
        if need and holds:
            size = _take(sheet, offer, need, holds, pipes)
            break
    else:
        size = _take_none(sheet, bare, pipes)
    _tabulate(sheet, trials)
    sheet.result("valve_found", size.entry is not None)
    return size


def _enter_offers(sheet: Sheet, catalogue: Sequence[CatalogueEntry], discharge: Discharge | None) -> list[_Offer]:
    offers = []
    for index, entry in enumerate(catalogue):
        with sheet.scope(f"catalogue#{index + 1}"):
            bore = sheet.given(BORE, entry.dn)
            if entry.kvs:
                kvs = sheet.given(KVS, entry.kvs)
            elif entry.area and discharge:
                with sheet.printed_if_new():
                    sheet.clause(f"Для типоразмера «{entry.name}» задана площадь проходного сечения.")
                    kvs = sheet.step(_KVS_FROM_AREA, discharge=discharge.full, area=sheet.given(_FULL_AREA, entry.area))
            else:
                message = Message("gives no capacity without valve.discharge_coefficient; add that, or give kvs")
                raise CalculationError(message, f"catalogue.{index}.area")
        offers.append(_Offer(index, entry, bore, kvs))
    names = Words("Типоразмер", [entry.name for entry in catalogue], 3.5, flush_left=True)
    tabulate_inputs(sheet, "catalogue", "Каталог", "Типоразмеры, из которых выбирается клапан, перечислены", names)
    return offers


def _need_of(sheet: Sheet, sizer: Sizer, bare: Need, bore: Value) -> Need | None:
    if not has_fittings(bore, sizer.pipes):
        return bare
    point = sizer.governing(bore)
    return sizer.with_fittings(sheet, bore, point) if point else None


def _take(sheet: Sheet, offer: _Offer, need: Need, holds: Comparison, pipes: Pipes) -> Size:
    kv_max = accept(sheet, need, pipes)
    sheet.clause(f"Принимается типоразмер «{offer.entry.name}»: ", holds.text, ".")
    if not need.fittings:
        sheet.paragraph("Его условный проход равен условному проходу трубопровода, поэтому ", equals(kv_max), ".")
    sheet.require("catalogue", _SUMMARY, holds, "пропускная способность достаточна: ", holds.text)
    sheet.result("valve_name", offer.entry.name)
    sheet.result("dn", offer.bore)
    sheet.result("kvs", offer.kvs)
    sheet.result("kv_reserve", sheet.step(_RESERVE, kvs=offer.kvs, kv_max=kv_max))
    return Size(need, kv_max, offer.kvs, offer.bore, offer.entry, f"catalogue.{offer.index}")


def _take_none(sheet: Sheet, bare: Need, pipes: Pipes) -> Size:
    kv_max = accept(sheet, bare, pipes)
    sheet.clause(
        "Ни один типоразмер не подходит. Дальнейший расчет выполнен для клапана без переходных патрубков с ",
        equals(kv_max), ".",
    )  # fmt: skip
    sheet.require("catalogue", _SUMMARY, False, "ни один типоразмер не пропускает расчетный расход")
    return Size(bare, kv_max, kv_max, None)


def _tabulate(sheet: Sheet, trials: Sequence[_Trial]) -> None:
    verdicts = [
        "подходит" if trial.holds else "мал" if trial.needed else "патрубки не пропускают расход" for trial in trials
    ]
    sheet.clause("Рассмотренные типоразмеры перечислены ", in_table("choice"), ".")
    series_table(
        sheet, "choice", "Выбор типоразмера",
        Words("Типоразмер", [trial.offer.entry.name for trial in trials], 2.6, flush_left=True),
        [trial.offer.bore for trial in trials],
        [trial.offer.kvs for trial in trials],
        Numbers(f"Требуется, {M3_H.label}", [trial.needed for trial in trials], 1.1),
        Words("Заключение", verdicts, 1.3),
    )  # fmt: skip
