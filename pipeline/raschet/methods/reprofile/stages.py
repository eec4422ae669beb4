"""The stages of `reprofile`, in order: App. 11 and 12 of РТМ 108.711.02-79, worked in numbers."""

from collections.abc import Sequence

from raschet.hydraulics.characteristics import NAMES, TRAVEL
from raschet.hydraulics.sources import RTM
from raschet.methods.common import topics
from raschet.methods.common.outline import Outline, conclude, show_figure
from raschet.methods.reprofile.accuracy import find_new_departure, find_old_departure
from raschet.methods.reprofile.flows import LIFT, SHARE, Measured, ShareAt, enter_measured, enter_required
from raschet.methods.reprofile.linkage import NewLinkage
from raschet.methods.reprofile.model import Areas, Linkage, Needle, Reprofile, Window
from raschet.methods.reprofile.needle import NewNeedle
from raschet.methods.reprofile.target import NewAreas, Node, Target
from raschet.methods.reprofile.window import NewWindow
from raschet.record.plots import Chart, Series
from raschet.sheet.expression import Symbol
from raschet.sheet.findings import Comparison, Subject, Topic
from raschet.sheet.formula import Formula
from raschet.sheet.ledger import Value
from raschet.sheet.series import Numbers, series_table
from raschet.sheet.text import equals, in_table
from raschet.sheet.writer import Sheet
from raschet.system.digits import NBSP
from raschet.system.messages import Message

_COUNT = Symbol("count", "N", "число интервалов")
_LIFT = Formula("lift", LIFT, TRAVEL * LIFT.but(key="full_lift", name="h_max", meaning="полный ход затвора"))
_MEASUREMENT = Topic("the errors of the measurements", "погрешность измерений")
_OTHER_SYSTEM = Topic("other conditions than those of the measurements", "работа в иных условиях, чем при измерениях")
_NEGLIGIBLE = 1  # per cent of the full flow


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
    before = find_old_departure(sheet, measured, share_at, valve.steps)
    is_met = sheet.compare(before, "≤", _NEGLIGIBLE)
    sheet.result("needs_change", not is_met)
    sheet.judge(Subject("Новое сочленение", "neuter") if is_linkage else Subject("Новый профиль"), is_estimate=True)

    with sheet.unprinted(is_met.holds):  # then it is the old one, and only its results are kept
        sheet.heading(target.title)
        nodes = _find_nodes(sheet, valve.steps, measured, share_at, target)
        more = target.finish(sheet, nodes)
        _tabulate(sheet, target.title, nodes, more, is_linkage=is_linkage)
    _show_flows(sheet, measured, nodes)
    with sheet.unprinted(is_met.holds):
        target.present(sheet, nodes, more)
    after = find_new_departure(sheet, measured, share_at, target, nodes)
    _conclude(sheet, NAMES[valve.required.type], measured, is_met, before, after)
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


def _conclude(sheet: Sheet, shape: str, measured: Measured, is_met: Comparison, before: Value, after: Value) -> None:
    if is_met:
        conclude(
            sheet,
            f"Клапан уже имеет требуемую характеристику ({shape}), и изменять его не нужно: ",
            is_met.text,
            " (предел программы расчета).",
        )
        return
    if all(check.passed for check in sheet.checks):
        conclude(
            sheet, f"Требуемая характеристика ({shape}) выполняется с погрешностью{NBSP}±", after,
            " от расхода при полном ходе; у исходного клапана отклонение достигает ", before, ".",
        )  # fmt: skip
    if is_futile := sheet.compare(after, "≥", before):
        sheet.reserve(
            "no-gain", Message("the change may gain nothing: its error is as large as the old valve's departure"),
            "изменение может ничего не дать, так как его погрешность не меньше исходного отклонения: ", is_futile.text,
        )  # fmt: skip
    (_, closed), (_, full) = measured.rows[0], measured.rows[-1]
    dead = [lift for lift, flow in measured.rows if flow.number == closed.number][-1]
    flat = next(lift for lift, flow in measured.rows if flow.number == full.number)
    if dead.number:
        conclude(
            sheet,
            "До хода ",
            equals(dead),
            " расход исходного клапана не меняется; этот участок проходится в первом интервале.",
        )
    if flat is not measured.full_lift:
        conclude(
            sheet, "После хода ", equals(flat), " расход исходного клапана не растет; этот участок не используется."
        )
