"""The stages of `damper`, in order."""

from collections.abc import Sequence

from raschet.hydraulics.gases import NORMAL_FLOW
from raschet.methods.common.gas import enter_gas
from raschet.methods.common.outline import Outline, mid_sentence
from raschet.methods.common.pressures import enter_pressure
from raschet.methods.damper.characteristic import CurvePoint, find_angle, judge_linearity
from raschet.methods.damper.model import Damper
from raschet.methods.damper.sizing import DROP, START, choose_diameter, enter_blade, pass_flow
from raschet.record.plots import Device, Scheme
from raschet.sheet.expression import Symbol
from raschet.sheet.findings import Subject
from raschet.sheet.formula import Formula
from raschet.sheet.ledger import Value
from raschet.sheet.text import equals
from raschet.sheet.units import MPA, PERCENT
from raschet.sheet.writer import Sheet
from raschet.system.messages import Message

_END = START.but(key="end_pressure", name="P_кон", meaning="абсолютное давление в конце участка")
_MAX_FLOW = NORMAL_FLOW.but(key="max_normal_flow", name="Q_пр max", meaning="максимальный приведенный расход")
_MARGIN = Symbol("flow_margin", "η", "коэффициент запаса по расходу")
_SHARE = Symbol("damper_share", "s", "доля перепада давления, приходящаяся на заслонку", PERCENT)
_MOST_RELATIVE = Symbol("max_drop_share", "x_доп", "допустимый относительный перепад давления", PERCENT)
_design_flow = NORMAL_FLOW.but(key="design_flow", name="Q_пр.р", meaning="расчетный приведенный расход")
_network = DROP.but(key="network_drop", name="ΔP_с", meaning="перепад давления на участке")
_design_drop = DROP.but(key="design_drop", name="ΔP_р", meaning="перепад давления на заслонке при расчетном расходе")
_NUMBER, _COUNT = Symbol("number", "i", "номер точки"), Symbol("count", "N", "число точек")

_DESIGN_FLOW = Formula("design-flow", _design_flow, _MARGIN * _MAX_FLOW)
_NETWORK = Formula("network-drop", _network, START - _END)
_DESIGN_DROP = Formula("design-drop", _design_drop, _network * (_SHARE / 100))
_RELATIVE = Formula(
    "relative-drop", Symbol("drop_share", "x", "относительный перепад давления", PERCENT), DROP / START * 100, digits=3
)
_STEP_FLOW = Formula("step-flow", NORMAL_FLOW, _design_flow * (_NUMBER / _COUNT))
_STEP_DROP = Formula("step-drop", DROP, _network - (_network - _design_drop) * (NORMAL_FLOW / _design_flow) ** 2)
_CRITICAL_SHARE = 50  # per cent of the start pressure

_SCHEME = Scheme(
    before=(
        Device(shape="tap", label="нач"), Device(shape="damper", label="заслонка"), Device(shape="tap", label="2"),
        Device(shape="resistance", label="остальные сопротивления участка"), Device(shape="tap", label="кон"),
    )
)  # fmt: skip


def calculate(sheet: Sheet, damper: Damper) -> None:
    outline = Outline(
        sheet,
        damper.document.product,
        "заслонка",
        damper.description,
        f" Рабочая среда – {mid_sentence(damper.gas.name)}.",
    )
    sheet.clause("Задача расчета – выбрать диаметр заслонки, построить ее рабочую характеристику и оценить линейность.")
    sheet.assume(
        "section",
        "Заслонка стоит в начале участка, давления на концах которого постоянны. Потери в остальных его "
        "сопротивлениях пропорциональны квадрату расхода.",
    )
    sheet.assume("expansion", "Коэффициент расширения потока принят равным единице.")
    sheet.judge(Subject("Заслонка", "feminine"))
    sheet.section("calculation")
    sheet.heading("Рабочие условия")
    gas = enter_gas(sheet, damper.gas, damper.temperature)
    sheet.open_clause()
    start, end = enter_pressure(sheet, START, damper.start_pressure), enter_pressure(sheet, _END, damper.end_pressure)
    network = sheet.step(_NETWORK, start_pressure=start, end_pressure=end)
    drop = sheet.step(_DESIGN_DROP, network_drop=network, damper_share=sheet.given(_SHARE, damper.damper_share))
    sheet.open_clause()
    flow = sheet.step(
        _DESIGN_FLOW, flow_margin=sheet.given(_MARGIN, damper.flow_margin),
        max_normal_flow=sheet.given(_MAX_FLOW, damper.max_normal_flow),
    )  # fmt: skip

    sheet.heading("Диаметр заслонки")
    sheet.open_clause()
    design = pass_flow(sheet, gas, start, flow, drop)
    sheet.result("design_flow", flow)
    sheet.result("damper_drop", drop, MPA)
    for key in ("actual_flow", "density", "effective_area"):
        sheet.result(key, getattr(design, key))
    blade = enter_blade(sheet, damper)
    bore_area = choose_diameter(sheet, damper, blade, design)

    sheet.heading("Рабочая характеристика")
    count = sheet.adopted(_COUNT, damper.steps)
    sheet.clause("Характеристика строится по ", equals(count), " точкам с равным шагом по расходу.")
    points = []
    for number in range(1, damper.steps + 1):
        with sheet.scope(f"step#{number}"), sheet.unprinted(number != damper.steps - 1):
            sheet.clause(f"Точка\u00a0{number}", is_title=True)
            step_flow = sheet.step(_STEP_FLOW, design_flow=flow, number=sheet.adopted(_NUMBER, number), count=count)
            step_drop = sheet.step(
                _STEP_DROP, network_drop=network, design_drop=drop, normal_flow=step_flow, design_flow=flow
            )
            points.append(find_angle(sheet, pass_flow(sheet, gas, start, step_flow, step_drop), bore_area, blade))
    _publish(sheet, points)
    judge_linearity(sheet, damper, points)
    _check_expansion(sheet, damper, start, drop, points[0].passing.drop)
    outline.close(_SCHEME)


def _publish(sheet: Sheet, points: Sequence[CurvePoint]) -> None:
    sheet.result("curve_flow", [point.passing.normal_flow for point in points])
    sheet.result("curve_drop", [point.passing.drop for point in points], MPA)
    sheet.result("curve_area_ratio", [point.ratio for point in points])
    if angles := [point.angle for point in points if point.angle]:
        sheet.result("curve_angle", angles)
        name = angles[-1].symbol.but(key="max_angle", name="φ_max", meaning="угол открытия при расчетном расходе")
        sheet.result("max_angle", sheet.alias(name, angles[-1]))


def _check_expansion(sheet: Sheet, damper: Damper, start: Value, design_drop: Value, largest_drop: Value) -> None:
    sheet.heading("Допустимость расчета без учета расширения газа")
    limit = sheet.given(_MOST_RELATIVE, damper.max_drop_share)
    sheet.clause("При расчетном расходе ", equals(design_drop), ".")
    is_small = sheet.compare(sheet.step(_RELATIVE, drop=design_drop, start_pressure=start), "≤", limit)
    sheet.paragraph("Расширение газа ", "можно не учитывать: " if is_small else "существенно: ", is_small.text, ".")
    sheet.caution(
        "expansion",
        Message("the drop at the design flow is small enough for an expansion factor of 1"),
        is_small.holds,
        "коэффициент расширения принят равным единице при слишком большом перепаде давления: ", is_small.text,
    )  # fmt: skip
    sheet.clause("В первой точке характеристики перепад давления наибольший: ", equals(largest_drop), ".")
    with sheet.scope("step#1"):
        largest = sheet.step(_RELATIVE, drop=largest_drop, start_pressure=start)
    if is_small and not sheet.compare(largest, "≤", limit):
        sheet.paragraph("Он больше допустимого, поэтому углы при малых расходах найдены приближенно.")
    is_subcritical = sheet.compare(largest, "<", _CRITICAL_SHARE)
    sheet.caution(
        "subcritical", Message("the drop stays below half the start pressure at every flow"), is_subcritical.holds,
        "характеристика построена как для докритического течения, тогда как в ее первой точке ", is_subcritical.text,
    )  # fmt: skip
