"""The choice of a size, and whether it can control the minimum flow."""

from raschet.hydraulics.capacity import KV
from raschet.hydraulics.reducers import BORE
from raschet.methods.common.input_tables import tabulate_inputs
from raschet.methods.common.outline import conclude
from raschet.methods.gas_valve.model import GasValve
from raschet.record.numbers import printable
from raschet.sheet.expression import Symbol
from raschet.sheet.formula import Formula
from raschet.sheet.ledger import Value
from raschet.sheet.series import Words
from raschet.sheet.text import bare, equals, equals_briefly
from raschet.sheet.writer import Sheet
from raschet.system.digits import NBSP
from raschet.system.messages import Message

KV_MAX = KV.but(key="kv_max", name="K_v max", meaning="пропускная способность при максимальном расходе")
KV_MIN = KV.but(key="kv_min", name="K_v min", meaning="пропускная способность при минимальном расходе")
_KVS = KV.but(key="kvs", name="K_vs", meaning="условная пропускная способность клапана")
_MARGIN = Symbol("kv_margin", "η", "коэффициент запаса по пропускной способности")
_RANGEABILITY = Symbol("rangeability", "R_доп", "диапазон регулирования клапана")

_REQUIRED = Formula(
    "required-kv",
    KV.but(key="kv_required", name="K_v треб", meaning="требуемая пропускная способность с запасом"),
    _MARGIN * KV_MAX,
)
_RANGE = Formula("needed-range", Symbol("needed_range", "R", "требуемый диапазон регулирования"), _KVS / KV_MIN)
_R5 = [printable(mantissa * 10.0**power) for power in range(-1, 4) for mantissa in (1, 1.6, 2.5, 4, 6.3)]


def choose(sheet: Sheet, valve: GasValve, kv_max: Value, line_diameter: Value) -> Value | None:
    """The smallest Kvs that reaches the capacity with its margin, if any does."""
    sheet.open_clause()
    margin = sheet.given(_MARGIN, valve.kv_margin)
    required = sheet.step(_REQUIRED, kv_margin=margin, kv_max=kv_max)
    sheet.result("kv_required", required)
    offers = sorted(_enter_offers(sheet, valve, required), key=lambda offer: offer[0].number)
    kvs, bore, name = next((offer for offer in offers if offer[0].number >= required.number), offers[-1])
    holds = sheet.compare(kvs, "≥", required)
    sheet.require(
        "catalogue",
        Message("a size has the capacity that is needed, with its margin"),
        holds,
        "пропускная способность ",
        "достаточна: " if holds else "недостаточна: ",
        holds.text,
    )
    sheet.result("valve_found", holds.holds)
    where = "каталога" if valve.catalogue else "ряда R5"
    if not holds:
        sheet.clause(f"Даже наибольший типоразмер из {where} мал: ", holds.text, ".")
        conclude(sheet, f"Ни один типоразмер из {where} не обеспечивает требуемую пропускную способность.")
    else:
        sheet.clause(f"Из {where} принимается наименьший достаточный типоразмер: ", holds.text, ".")
        sheet.result("kvs", kvs)
        if bore:
            _name_the_valve(sheet, name, kvs, bore, line_diameter)
        else:
            conclude(sheet, "Нужен клапан с условной пропускной способностью ", equals(kvs), ".")
    conclude(
        sheet, "Пропускная способность при максимальном расходе ", equals_briefly(kv_max),
        ", а с коэффициентом запаса ", equals(margin), " требуется ", equals_briefly(required), ".",
    )  # fmt: skip
    return kvs if holds else None


def check_range(sheet: Sheet, valve: GasValve, kvs: Value, kv_min: Value) -> None:
    sheet.open_clause()
    needed = sheet.step(_RANGE, kvs=kvs, kv_min=kv_min)
    is_within = sheet.compare(needed, "≤", sheet.given(_RANGEABILITY, valve.rangeability))
    sheet.result("needed_range", needed)
    verdict = "лежит в диапазоне" if is_within else "выходит из диапазона"
    sheet.require(
        "rangeability",
        Message("the valve can control the minimum flow"),
        is_within,
        f"минимальный расход {verdict} регулирования клапана: ",
        is_within.text,
    )


def _enter_offers(sheet: Sheet, valve: GasValve, required: Value) -> list[tuple[Value, Value | None, str]]:
    if not valve.catalogue:
        sheet.assume(
            "r5",
            "Каталог не задан; условная пропускная способность выбирается из ряда R5: 1; 1,6; 2,5; 4; 6,3; 10 "
            "и так далее.",
        )
        return [(sheet.adopted(_KVS, next((kvs for kvs in _R5 if kvs >= required.number), _R5[-1])), None, "")]
    offers: list[tuple[Value, Value | None, str]] = []
    for number, entry in sorted(enumerate(valve.catalogue, 1), key=lambda pair: pair[1].dn.number):
        with sheet.scope(f"catalogue#{number}"):
            offers.append((sheet.given(_KVS, entry.kvs), sheet.given(BORE, entry.dn), entry.name))
    names = Words("Типоразмер", [entry.name for entry in valve.catalogue], 3.5, flush_left=True)
    tabulate_inputs(sheet, "catalogue", "Каталог", "Типоразмеры, из которых выбирается клапан, перечислены", names)
    return offers


def _name_the_valve(sheet: Sheet, name: str, kvs: Value, bore: Value, line_diameter: Value) -> None:
    sheet.result("valve_name", name)
    sheet.result("dn", bore)
    conclude(sheet, f"Выбран типоразмер «{name}»: DN{NBSP}", bare(bore), ", ", equals(kvs), ".")
    if bore.number != line_diameter.number:
        sheet.assume("reducers", "Сопротивление переходных патрубков между клапаном и линией не учитывается.")
