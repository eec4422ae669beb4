"""The highest pressure of the duty against the valve's class, or against its table of pressure and temperature."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Protocol

from raschet.dossier.quantities.measured import ATMOSPHERE
from raschet.hydraulics.nominal_sizes import NOMINAL_PRESSURE
from raschet.methods.common.fitness.fields import Limits, Rating
from raschet.methods.common.fitness.streams import megapascals
from raschet.methods.common.input_tables import tabulate_inputs
from raschet.methods.common.pressures import enter_pressure
from raschet.sheet.expression import Symbol, constant
from raschet.sheet.findings import Topic
from raschet.sheet.formula import Formula
from raschet.sheet.interpolation import Row, interpolate, rows_around
from raschet.sheet.ledger import Value
from raschet.sheet.text import basis_of, equals, introduce
from raschet.sheet.units import CELSIUS, MPA, Quantity
from raschet.sheet.writer import Sheet
from raschet.system.messages import Message

_HOT = 200  # °C
_WORKING = Symbol("working_pressure", "P_раб", "наибольшее избыточное давление в клапане", MPA)
_ALLOWED = Symbol("allowed_pressure", "P_доп", "допустимое избыточное давление", MPA)
_TEMPERATURE = Symbol("temperature", "t", "температура", CELSIUS)
_HOT_LIMIT = _TEMPERATURE.but(
    key="class_temperature", name="t_PN", meaning="температура, до которой достаточно сравнения с номинальным давлением"
)
_NO_CLASS = Topic("the pressure class", "номинальное давление")


class Rated(Protocol):
    """A dossier with the fields of a pressure class."""

    @property
    def nominal_pressure(self) -> Quantity | None: ...
    @property
    def pressure_ratings(self) -> Sequence[Rating]: ...
    @property
    def max_pressure(self) -> Quantity | None: ...
    @property
    def limits(self) -> Limits: ...


@dataclass(frozen=True)
class Load:
    pressure: Value  # absolute
    temperature: Value | None
    when: str = ""  # as in ' при закрытом клапане'


Loads = Callable[[Sheet], Sequence[Load]]


def enter_class(sheet: Sheet, dossier: Rated) -> Value | None:
    return sheet.given(NOMINAL_PRESSURE, dossier.nominal_pressure) if dossier.nominal_pressure else None


def judge_class(sheet: Sheet, dossier: Rated, find_loads: Loads) -> None:
    nominal = enter_class(sheet, dossier)
    if not (nominal or dossier.pressure_ratings):
        sheet.leave_unchecked(_NO_CLASS)
        return
    sheet.open_clause()
    loads = find_loads(sheet)
    hottest = max((load.temperature for load in loads if load.temperature), key=lambda t: t.number, default=None)
    if dossier.max_pressure:
        meaning = "абсолютное давление перед клапаном, наибольшее"
        symbol = loads[0].pressure.symbol.but(key="max_pressure", name="P_max", meaning=meaning)
        loads = [*loads, Load(enter_pressure(sheet, symbol, dossier.max_pressure), hottest)]
    if dossier.pressure_ratings:
        _judge_by_table(sheet, _enter_ratings(sheet, dossier.pressure_ratings), loads)
        return
    assert nominal
    _require(sheet, nominal, max(loads, key=lambda load: megapascals(load.pressure)), "номинальное")
    sheet.qualify("class", "номинальное давление проверено без учета температуры")
    if not (hottest and (dossier.limits.class_temperature or hottest.number > _HOT)):
        return
    limit = sheet.limit(_HOT_LIMIT, dossier.limits.class_temperature, _HOT)
    if is_hot := sheet.compare(hottest, ">", limit):
        sheet.reserve(
            "class_temperature",
            Message(
                "at {hottest:.4g} °C a body bears less than its class; give pressure_ratings", hottest=hottest.number,
            ),
            "при температуре ", is_hot.text, basis_of(limit), " допустимое давление ниже номинального, и его нужно "
            "проверить по материалу корпуса",
        )  # fmt: skip


def _enter_ratings(sheet: Sheet, ratings: Sequence[Rating]) -> list[Row]:
    rows = []
    for number, row in enumerate(ratings, 1):
        with sheet.scope(f"rating#{number}"):
            rows.append((sheet.given(_TEMPERATURE, row.temperature), sheet.given(_ALLOWED, row.pressure)))
    lead = "Допустимое давление в зависимости от температуры задано"
    tabulate_inputs(sheet, "pressure_ratings", "Допустимое давление по температуре", lead)
    return rows


def _judge_by_table(sheet: Sheet, rows: Sequence[Row], loads: Sequence[Load]) -> None:
    def allowed_at(sheet: Sheet, load: Load) -> Value:
        assert load.temperature
        below, above = rows_around(rows, load.temperature)
        how = "берется по заданным значениям" if below is above else "находится интерполяцией"
        sheet.paragraph(introduce(_ALLOWED), " при ", equals(load.temperature), f" {how}:")
        allowed = interpolate(sheet, _ALLOWED, load.temperature, below, above)
        if below is above:
            sheet.end_sentence(equals(allowed), ".")
        return allowed

    hottest = max((load.temperature for load in loads if load.temperature), key=lambda t: t.number)
    if is_beyond := sheet.compare(hottest, ">", rows[-1][0]):
        sheet.paragraph("Для температуры среды допустимое давление не задано: ", is_beyond.text, ".")
        sheet.require(
            "nominal_pressure", Message("pressure_ratings reaches the medium's temperature"), False,
            "температура среды выше наибольшей, для которой задано допустимое давление: ", is_beyond.text,
        )  # fmt: skip
        return
    worst = max(
        loads, key=lambda load: (megapascals(load.pressure) - ATMOSPHERE) / allowed_at(Sheet.trial(), load).number
    )
    _require(sheet, allowed_at(sheet, worst), worst, "допустимое при температуре среды")


def _require(sheet: Sheet, allowed: Value, load: Load, which: str) -> None:
    absolute = load.pressure.symbol.but(key="inlet")
    in_megapascals = absolute if absolute.unit == MPA else absolute * constant("1e-3")
    sheet.paragraph(
        introduce(_WORKING), f" возникает{load.when or ' на входе'} и равно абсолютному за вычетом атмосферного:"
    )
    working = sheet.work(Formula("gauge-inlet", _WORKING, in_megapascals - ATMOSPHERE), inlet=load.pressure)
    is_enough = sheet.compare(allowed, "≥", working)
    sheet.require(
        "nominal_pressure", Message("the nominal pressure is no lower than the working one"), is_enough,
        f"{which} давление ", "не ниже рабочего" if is_enough else f"ниже наибольшего рабочего{load.when}", ": ",
        is_enough.text,
    )  # fmt: skip
