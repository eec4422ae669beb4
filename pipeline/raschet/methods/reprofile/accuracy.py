"""How far the old valve is from the required characteristic, and how far the new one may still be."""

from collections.abc import Sequence
from itertools import pairwise

from raschet.hydraulics.characteristics import TRAVEL
from raschet.methods.reprofile.flows import Measured, ShareAt
from raschet.methods.reprofile.target import Node, Target
from raschet.sheet.expression import Symbol
from raschet.sheet.formula import Formula
from raschet.sheet.ledger import Value
from raschet.sheet.solving import invert
from raschet.sheet.text import equals
from raschet.sheet.units import PERCENT
from raschet.sheet.writer import Sheet
from raschet.system.messages import Message

_BEFORE = Symbol("departure_before", "δ_исх", "наибольшее отклонение расхода исходного клапана от требуемого", PERCENT)
_STEPS = _BEFORE.but(key="departure_of_steps", name="δ_шаг", meaning="отклонение из-за конечного числа интервалов")
_ROWS = _BEFORE.but(key="departure_of_rows", name="δ_изм", meaning="погрешность интерполяции измеренной характеристики")
_AFTER = Formula(
    "departure-after",
    _BEFORE.but(key="departure_after", name="δ_нов", meaning="возможное отклонение расхода после изменения"),
    _STEPS + _ROWS,
    digits=2,
)
_CHECKS = 10  # places in each interval
_ROUGH = 10  # per cent of the full flow


def find_old_departure(sheet: Sheet, measured: Measured, share_at: ShareAt, steps: int) -> Value:
    full_lift, full_flow = measured.full_lift.number, measured.full_flow.number
    travels = {place / (steps * _CHECKS) for place in range(steps * _CHECKS + 1)}
    travels |= {lift.number / full_lift for lift, _ in measured.rows}
    largest = max(abs(measured.flow_at(one * full_lift) / full_flow - _required(share_at, one)) for one in travels)
    before = sheet.solved(_BEFORE, round(100 * largest, 1))
    sheet.clause(
        "Измеренный расход отклоняется от требуемого на величину до ", equals(before), " расхода при полном ходе."
    )
    sheet.result("departure_before", before)
    return before


def find_new_departure(
    sheet: Sheet, measured: Measured, share_at: ShareAt, target: Target, nodes: Sequence[Node]
) -> Value:
    of_steps = sheet.solved(_STEPS, round(100 * _round_trip(measured, share_at, target, nodes), 1))
    of_rows = sheet.solved(_ROWS, round(100 * _leaving_out(measured), 1))
    sheet.heading("Погрешность")
    sheet.clause(
        "Найденная зависимость, линейная внутри каждого интервала, пересчитана обратно в расход по измеренной "
        f"характеристике с шагом в 1/{_CHECKS} интервала. Наибольшее отклонение от требуемого расхода ",
        equals(of_steps),
        " расхода при полном ходе.",
    )  # fmt: skip
    sheet.clause(
        "Между измерениями характеристика неизвестна. Каждое внутреннее измерение поочередно исключено и найдено "
        "интерполяцией по двум соседним; наибольшая ошибка ", equals(of_rows),
        ". Для плавной характеристики это оценка сверху.",
    )  # fmt: skip
    after = sheet.step(_AFTER, departure_of_steps=of_steps, departure_of_rows=of_rows)
    sheet.result("departure_of_steps", of_steps, is_main=False)
    sheet.result("departure_of_rows", of_rows, is_main=False)
    sheet.result("departure_after", after)
    if is_rough := sheet.compare(of_rows, ">", _ROUGH):
        sheet.reserve(
            "few-measurements", Message("the measurements are too far apart for the curve between them to be known; "
            "add more"),
            "измерений слишком мало, чтобы знать характеристику между ними: ", is_rough.text,
            " (предел программы расчета)",
        )  # fmt: skip
    return after


def _required(share_at: ShareAt, travel: float) -> float:
    trial = Sheet.trial()
    return share_at(trial, trial.adopted(TRAVEL, travel)).number


def _round_trip(measured: Measured, share_at: ShareAt, target: Target, nodes: Sequence[Node]) -> float:
    """The new size, straight between nodes, is put back through the measured characteristic."""
    largest = 0.0
    for start, end in pairwise(nodes):
        sizes = target.made(start.old_lift.number), target.made(end.old_lift.number)
        for part in (place / _CHECKS for place in range(_CHECKS + 1)):
            travel = start.travel.number + (end.travel.number - start.travel.number) * part
            old_lift = invert(target.made, sizes[0] + (sizes[1] - sizes[0]) * part, 0, measured.full_lift.number)
            largest = max(
                largest, abs(measured.flow_at(old_lift) / measured.full_flow.number - _required(share_at, travel))
            )
    return largest


def _leaving_out(measured: Measured) -> float:
    rows = measured.rows
    errors = (
        abs(Measured([before, after]).flow_at(lift.number) - flow.number)
        for before, (lift, flow), after in zip(rows, rows[1:], rows[2:], strict=False)
    )
    return max(errors) / measured.full_flow.number
