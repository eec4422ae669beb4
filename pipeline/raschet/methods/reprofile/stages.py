"""The stages of `reprofile`, in order: App. 11 and 12 of РТМ 108.711.02-79, worked in numbers."""

from collections.abc import Sequence
from itertools import pairwise

from raschet.hydraulics.characteristics import NAMES, TRAVEL
from raschet.hydraulics.sources import RTM
from raschet.methods.common import topics
from raschet.methods.common.outline import Outline, conclude, show_figure
from raschet.methods.reprofile.flows import LIFT, SHARE, Measured, ShareAt, enter_measured, enter_required
from raschet.methods.reprofile.linkage import NewLinkage
from raschet.methods.reprofile.model import Areas, Linkage, Needle, Reprofile, Window
from raschet.methods.reprofile.needle import NewNeedle
from raschet.methods.reprofile.target import NewAreas, Node, Target
from raschet.methods.reprofile.window import NewWindow
from raschet.record.plots import Chart, Series
from raschet.sheet.expression import Symbol
from raschet.sheet.findings import Topic
from raschet.sheet.formula import Formula
from raschet.sheet.ledger import Value
from raschet.sheet.series import Numbers, series_table
from raschet.sheet.solving import invert
from raschet.sheet.text import equals, in_table
from raschet.sheet.units import PERCENT
from raschet.sheet.writer import Sheet

_COUNT = Symbol("count", "N", "число интервалов")
_LIFT = Formula("lift", LIFT, TRAVEL * LIFT.but(key="full_lift", name="h_max", meaning="полный ход затвора"))
_BEFORE = Symbol("departure_before", "δ_исх", "наибольшее отклонение расхода исходного клапана от требуемого", PERCENT)
_AFTER = _BEFORE.but(key="departure_after", name="δ_нов", meaning="наибольшее отклонение расхода после изменения")
_MEASUREMENT = Topic("the errors of the measurements", "погрешность измерений")
_OTHER_SYSTEM = Topic("other conditions than those of the measurements", "работа в иных условиях, чем при измерениях")
_CHECKS = 10  # places in each interval


def calculate(sheet: Sheet, valve: Reprofile) -> None:
    outline = Outline(sheet, valve.document.product, "клапан", valve.description)
    is_linkage = isinstance(valve.target, Linkage)
    what = "сочленение с исполнительным механизмом" if is_linkage else "профиль проходного сечения"
    sheet.clause(
        f"Задача расчета – по измеренной расходной характеристике найти {what}, при котором она станет требуемой ",
        RTM.cite("приложения\u00a011, 12"), ".",
    )  # fmt: skip
    sheet.assume(
        "same-system",
        "Клапан будет работать в тех же условиях, что и при измерениях."
        + ("" if is_linkage else " Расход зависит только от площади проходного сечения, но не от его формы."),
    )
    sheet.assume("between", "Между заданными точками все зависимости линейны.")
    sheet.section("calculation")
    sheet.heading("Требуемая расходная характеристика")
    measured = enter_measured(sheet, valve)
    target = _enter_target(sheet, valve.target)
    share_at = enter_required(sheet, valve.required, measured)

    sheet.heading(target.title)
    nodes = _find_nodes(sheet, valve.steps, measured, share_at, target)
    more = target.finish(sheet, nodes)
    _tabulate(sheet, target.title, nodes, more, is_linkage=is_linkage)
    _show_flows(sheet, measured, nodes)
    target.present(sheet, nodes, more)
    _check_round_trip(sheet, valve, measured, share_at, target, nodes)
    sheet.leave_unchecked(_MEASUREMENT, _OTHER_SYSTEM, topics.STRENGTH, topics.ACTUATOR)
    outline.close(None)


def _enter_target(sheet: Sheet, given: Needle | Window | Areas | Linkage) -> Target:
    match given:
        case Needle():
            return NewNeedle(sheet, given)
        case Window():
            return NewWindow(sheet, given)
        case Areas():
            return NewAreas(sheet, given)
        case _:
            return NewLinkage(sheet, given)


def _find_nodes(sheet: Sheet, steps: int, measured: Measured, share_at: ShareAt, target: Target) -> list[Node]:
    sheet.clause(
        "Ход делится на равные интервалы, ", equals(sheet.adopted(_COUNT, steps)), ". Для каждой их границы находится "
        "требуемый расход, а по нему – ход, при котором такой расход дает исходный клапан.",
    )  # fmt: skip
    nodes = {}
    for step in sorted(range(steps + 1), key=lambda step: step != steps // 2):
        with sheet.scope(f"node[{step / steps:.4g}]"), sheet.unprinted(step != steps // 2):
            travel = sheet.adopted(TRAVEL, step / steps)
            sheet.clause("Относительный ход ", equals(travel), is_title=True)
            lift = sheet.step(_LIFT, travel=travel, full_lift=measured.full_lift)
            share = share_at(sheet, travel)
            flow, old_lift = measured.find_old_lift(sheet, share)
            nodes[step] = Node(travel, lift, share, flow, old_lift, target.sizes_at(sheet, old_lift, travel))
    return [nodes[step] for step in sorted(nodes)]


def _tabulate(
    sheet: Sheet, title: str, nodes: Sequence[Node], more: dict[str, list[Value | None]], *, is_linkage: bool
) -> None:
    columns: dict[str, Sequence[Value | None]] = {
        "travel": [node.travel for node in nodes],
        "lift": [node.lift for node in nodes],
        "flow_share": [node.share for node in nodes],
        "old_lift": [node.old_lift for node in nodes],
    }
    sizes: dict[str, Sequence[Value | None]] = {key: [node.sizes[key] for node in nodes] for key in nodes[0].sizes}
    sizes |= more
    with sheet.within("results"):
        sheet.clause("Результаты для всего хода приведены ", in_table("profile"), ".")
        series_table(
            sheet, "profile", title, Numbers(TRAVEL, columns["travel"], most_decimals=3),
            sizes["angle"] if is_linkage else columns["lift"], Numbers(SHARE, columns["flow_share"], most_decimals=4),
            [node.flow for node in nodes], columns["old_lift"],
            *(() if is_linkage else sizes.values()),
        )  # fmt: skip
    for key, column in (columns | sizes).items():
        sheet.result(f"profile_{key}", [value for value in column if value])


def _show_flows(sheet: Sheet, measured: Measured, nodes: Sequence[Node]) -> None:
    x, y = zip(*((lift.number / measured.full_lift.number, flow.number) for lift, flow in measured.rows), strict=True)
    required = Series(
        label="требуемая", x=tuple(node.travel.number for node in nodes), y=tuple(node.flow.number for node in nodes)
    )
    series = (Series(label="измеренная", x=x, y=y, line="dashed", marker="square"), required)
    chart = Chart(x_title="Относительный ход", y_title=f"Расход, {measured.full_flow.symbol.unit.label}", series=series)
    show_figure(sheet, "flows", "Расходные характеристики показаны ", "Расходные характеристики", chart)


def _check_round_trip(
    sheet: Sheet, valve: Reprofile, measured: Measured, share_at: ShareAt, target: Target, nodes: Sequence[Node]
) -> None:
    """The new size, straight between nodes, is put back through the measured characteristic."""
    full_lift, full_flow = measured.full_lift.number, measured.full_flow.number
    before = after = 0.0
    for start, end in pairwise(nodes):
        sizes = target.made(start.old_lift.number), target.made(end.old_lift.number)
        for part in (place / _CHECKS for place in range(_CHECKS + 1)):
            trial = Sheet.trial()
            travel = start.travel.number + (end.travel.number - start.travel.number) * part
            required = share_at(trial, trial.adopted(TRAVEL, travel)).number
            old_lift = invert(target.made, sizes[0] + (sizes[1] - sizes[0]) * part, 0, full_lift)
            before = max(before, abs(measured.flow_at(travel * full_lift) / full_flow - required))
            after = max(after, abs(measured.flow_at(old_lift) / full_flow - required))
    old, new = sheet.solved(_BEFORE, round(100 * before, 1)), sheet.solved(_AFTER, round(100 * after, 1))
    sheet.heading("Проверка")
    sheet.clause(
        "Найденная зависимость, линейная внутри каждого интервала, пересчитана обратно в расход по измеренной "
        f"характеристике с шагом в 1/{_CHECKS} интервала. Наибольшее отклонение от требуемого расхода в процентах "
        "расхода при полном ходе: ", equals(new), " против ", equals(old), " у исходного клапана.",
    )  # fmt: skip
    sheet.result("departure_before", old)
    sheet.result("departure_after", new)
    conclude(
        sheet, f"Требуемая характеристика ({NAMES[valve.required.type]}) выполняется с расчетной ",
        "погрешностью ±", new, " от расхода при полном ходе; у исходного клапана отклонение достигает ", old, ".",
    )  # fmt: skip
