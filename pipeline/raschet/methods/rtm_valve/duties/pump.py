"""A valve after a pump, with losses that grow as the square of flow on either side: example 4 of App. 13."""

from collections.abc import Sequence
from dataclasses import dataclass

from raschet.hydraulics.sources import RTM
from raschet.hydraulics.throttling import DROP, FLOW, INLET, OUTLET
from raschet.methods.common.fitness.pressure_class import Load
from raschet.methods.common.input_tables import tabulate_inputs
from raschet.methods.common.pressures import enter_pressure
from raschet.methods.rtm_valve.duties import flows
from raschet.methods.rtm_valve.duties.duty import (
    State,
    between_taps,
    device,
    flow_chart,
    state_columns,
)
from raschet.methods.rtm_valve.duties.fluid import Water, enter_water, water_at
from raschet.methods.rtm_valve.duties.pressures import DROP_FROM_OUTLET
from raschet.methods.rtm_valve.duties.single_path import (
    END,
    RISE,
    START,
    STATIC_HEAD,
    SYSTEM_DROP,
    WHEN_SHUT,
    SinglePathDuty,
)
from raschet.methods.rtm_valve.model import RtmValve
from raschet.methods.rtm_valve.model.duties import Loss, PumpDuty
from raschet.record.plots import Chart, Device, Scheme, Series
from raschet.sheet.expression import total
from raschet.sheet.findings import Topic
from raschet.sheet.formula import Formula
from raschet.sheet.interpolation import Row, interpolate, is_beyond, rows_around
from raschet.sheet.ledger import CalculationError, Value
from raschet.sheet.series import Words
from raschet.sheet.text import equals, introduce
from raschet.sheet.units import KG_H, Quantity
from raschet.sheet.writer import Sheet
from raschet.system.messages import Message

_HEAD = START.but(meaning="абсолютное давление на напорном патрубке насоса")
_LOSS = DROP.but(key="loss", name="ΔP_i", meaning="потеря давления при номинальном расходе")
_BEFORE = DROP.but(key="losses_before", name="ΔP_1", meaning="сумма потерь до клапана при номинальном расходе")
_AFTER = DROP.but(key="losses_after", name="ΔP_2", meaning="сумма потерь за клапаном при номинальном расходе")
_load = (FLOW / flows.NOMINAL_FLOW) ** 2
_EXAMPLE = RTM.cite("приложение\u00a013, пункт\u00a04.3")

_SUM = Formula("sum-of-losses", _BEFORE, total(_LOSS))
_INLET = Formula("pump-inlet", INLET, _HEAD - _BEFORE * _load, _EXAMPLE)
_LIFTED = END.but(key="lifted_pressure", name="P_к.г", meaning="давление в конце участка вместе со столбом воды")
_STATIC = Formula("static-head", _LIFTED, END + STATIC_HEAD)
_SHUT_OFF = Topic("the pump's pressure against the shut valve", "давление насоса при закрытом клапане")
_MOST_BOXES = 3  # on one side of the valve in the scheme


@dataclass(frozen=True)
class _Pressures:
    inlet: Value
    outlet: Value
    drop: Value
    system_drop: Value


class ValveAfterPump(SinglePathDuty):
    def __init__(self, sheet: Sheet, valve: RtmValve, duty: PumpDuty) -> None:
        self._duty, self._has_max_pressure = duty, bool(valve.max_pressure)
        self._heads: dict[str, Value] = {}  # by the id of a state's drop
        sheet.open_clause()
        self._end = enter_pressure(sheet, END, duty.end_pressure)
        heads = self._enter_heads(sheet)
        typed = (duty.flow, duty.min_flow, duty.usual_flow, *(row.flow for row in duty.pump_curve))
        needs_density = duty.rise or any(flow and flow.unit != KG_H for flow in typed)
        water = enter_water(sheet, duty, max(heads, key=lambda head: head.number), "duty") if needs_density else None
        self._back = self._add_rise(sheet, duty.rise, water) if duty.rise and water else self._end
        self._enter_flows(sheet, valve, duty, water)
        rows = self._enter_curve(sheet, heads, water)
        self._curve = sorted(rows, key=lambda row: row[0].number)
        self._require_cover()
        self._before = _enter_losses(sheet, duty.losses_before, "losses_before")
        self._after = _enter_losses(sheet, duty.losses_after, "losses_after")
        sheet.assume(
            "pump",
            "Давление в конце участка и плотность воды от расхода не зависят, потери давления пропорциональны его "
            "квадрату. Характеристика насоса между заданными точками линейна.",
        )

        sheet.clause("Давления при максимальном расходе", is_title=True)
        with sheet.scope("flow[max]"):
            pressures = self._pressures(sheet, self.max_flow)
        self._water = water or enter_water(sheet, duty, pressures.inlet, "duty")
        with sheet.scope("flow[max]"):
            top = self._state(sheet, self.max_flow, pressures)
        self._find_modulus(sheet, top)
        self._enter_points(sheet, top, self._point_flows(sheet, descending=rows != self._curve))
        flow, *rest = state_columns(self.points)
        heads = [self._heads[point.state.drop.id] for point in self.points]
        is_given = {head.number for head in heads} <= {head.number for _, head in rows}
        self.columns = [flow, *([] if is_given else [heads]), *rest]
        if len(self.points) > 1:
            sheet.clause(
                "Рабочие точки взяты по характеристике насоса, от минимального расхода до максимального, "
                "и рассчитаны так же."
            )

    def loads(self, sheet: Sheet) -> list[Load]:
        """With no flow there are no losses before the valve."""
        least_flow, _ = self._curve[0]
        if least_flow.number and not self._has_max_pressure:
            sheet.leave_unchecked(_SHUT_OFF)
        highest = max((head for _, head in self._curve), key=lambda head: head.number)
        return [Load(highest, self._water.temperature, " за насосом" if least_flow.number else WHEN_SHUT)]

    def state_at(self, sheet: Sheet, flow: Value) -> State:
        return self._state(sheet, flow, self._pressures(sheet, flow))

    def scheme(self, valve: Sequence[Device]) -> Scheme:
        before, after = _boxes(self._duty.losses_before), _boxes(self._duty.losses_after)
        pump = device("pump", "насос"), device("tap", "0")
        return Scheme(before=(*pump, *before, *between_taps(valve), *after, device("tap", "к")))

    def pressure_chart(self) -> Chart:
        states = self._sweep(self._curve[0][0].number)
        x, y = zip(*((flow.number, head.number) for flow, head in self._curve), strict=True)
        pump = Series(label="за насосом", x=x, y=y, line="dotted", marker="dot")
        end = Series(label="в конце участка", x=(x[0], x[-1]), y=(self._end.number,) * 2, line="chain")
        return flow_chart(states, pump, end, marked=False)

    def _add_rise(self, sheet: Sheet, rise: Quantity, water: Water) -> Value:
        sheet.assume("pump-level", "Клапан стоит на отметке насоса.")
        return sheet.step(_STATIC, end_pressure=self._end, density=water.density, rise=sheet.given(RISE, rise))

    def _state(self, sheet: Sheet, flow: Value, at: _Pressures) -> State:
        return State(flow, at.inlet, at.outlet, at.drop, water_at(sheet, self._water, at.inlet, "duty"), at.system_drop)

    def _pressures(self, sheet: Sheet, flow: Value) -> _Pressures:
        if is_beyond(self._curve, flow):
            sheet.assume(
                "below-pump-curve",
                "При расходах меньше, чем в заданной характеристике насоса, его давление принято таким же, "
                "как в ее первой точке.",
            )
        below, above = rows_around(self._curve, flow)
        if below is not above:
            sheet.paragraph(introduce(_HEAD), " находится линейной интерполяцией его характеристики:")
        head = interpolate(sheet, _HEAD, flow, below, above)
        if below is above:
            sheet.paragraph("По характеристике насоса ", equals(head), ".")
        load = {"flow": flow, "nominal_flow": self.nominal_flow}
        inlet = sheet.step(_INLET, start_pressure=head, losses_before=self._before, **load)
        back = self._back.symbol.but(key="end_pressure")
        behind = Formula("pump-outlet", OUTLET, back + _AFTER * _load, _EXAMPLE)
        outlet = sheet.step(behind, end_pressure=self._back, losses_after=self._after, **load)
        if inlet.number <= outlet.number:
            raise CalculationError(
                Message(
                    "at {flow:.6g} kg/h the pump's {head:.4g} MPa does not cover the end pressure and the losses, "
                    "{needed:.4g} MPa, and leaves no drop for the valve",
                    flow=flow.number,
                    head=head.number,
                    needed=head.number - inlet.number + outlet.number,
                ),
                "duty.pump_curve",
            )
        drop = sheet.step(DROP_FROM_OUTLET, inlet=inlet, outlet=outlet)
        self._heads.setdefault(drop.id, head)
        system = Formula("pump-system-drop", SYSTEM_DROP, _HEAD - back)
        return _Pressures(inlet, outlet, drop, sheet.step(system, start_pressure=head, end_pressure=self._back))

    def _enter_heads(self, sheet: Sheet) -> list[Value]:
        heads = []
        for index, row in enumerate(self._duty.pump_curve):
            with sheet.scope(f"pump#{index + 1}"), sheet.unprinted(index > 0):
                heads.append(enter_pressure(sheet, _HEAD, row.pressure))
        return heads

    def _enter_curve(self, sheet: Sheet, heads: Sequence[Value], water: Water | None) -> list[Row]:
        rows: list[Row] = []
        for index, (row, head) in enumerate(zip(self._duty.pump_curve, heads, strict=True)):
            with sheet.scope(f"pump#{index + 1}"), sheet.unprinted():
                rows.append((flows.enter_flow(sheet, FLOW, row.flow, water), head))
            numbers = [flow.number for flow, _ in rows[:2] + rows[-2:]]
            if index and (numbers[-1] - numbers[-2]) * (numbers[1] - numbers[0]) <= 0:
                message = Message("is out of order; the flows of a pump curve must all rise or all fall")
                raise CalculationError(message, f"duty.pump_curve.{index}.flow")
        numbers_column = Words("Номер", [str(number) for number in range(1, len(rows) + 1)], 0.5)
        lead = "Напорная характеристика насоса задана"
        tabulate_inputs(sheet, "duty.pump_curve", "Характеристика насоса", lead, numbers_column)
        return rows

    def _require_cover(self) -> None:
        for flow in (self.max_flow, self.min_flow, self._usual_flow):
            if flow and is_beyond(self._curve, flow):
                which = Message("the flow with its margin") if flow is self.max_flow else flow.symbol.key
                raise CalculationError(
                    Message(
                        "runs from {curve:.6g} to {last:.6g} kg/h and does not reach {which}, {flow:.6g} kg/h; "
                        "extend the curve",
                        curve=self._curve[0][0].number,
                        last=self._curve[-1][0].number,
                        which=which,
                        flow=flow.number,
                    ),
                    "duty.pump_curve",
                )

    def _point_flows(self, sheet: Sheet, *, descending: bool) -> dict[str, Value]:
        """The rows of the curve within the range of control, and the ends of that range."""
        lowest = self.min_flow.number if self.min_flow else 0
        inner = [flow for flow, _ in self._curve if lowest < flow.number < self.max_flow.number]
        if not self.min_flow and inner:
            self.min_flow = sheet.alias(flows.MIN_FLOW, inner.pop(0))
            sheet.assume(
                "min-flow",
                "Минимальный регулируемый расход не задан и принят по первой точке характеристики насоса: ",
                equals(self.min_flow), ".",
            )  # fmt: skip
        named = [("flow[min]", self.min_flow)] if self.min_flow else []
        named += [(f"flow[{flow.number:.12g}]", flow) for flow in inner] + [("flow[max]", self.max_flow)]
        return dict(reversed(named) if descending else named)


def _enter_losses(sheet: Sheet, losses: Sequence[Loss], field: str) -> Value:
    symbol, side = (_BEFORE, "до клапана") if field == "losses_before" else (_AFTER, "за клапаном")
    if not losses:
        sheet.assume(f"no-{field}", f"Потери давления {side} не заданы и не учитываются.")
        return sheet.adopted(symbol, 0)
    values = []
    for number, loss in enumerate(losses, 1):
        with sheet.scope(f"{field}#{number}"):
            values.append(sheet.given(_LOSS, loss.drop))
    names = Words("Элемент тракта", [loss.name for loss in losses], 4, flush_left=True)
    tabulate_inputs(sheet, f"duty.{field}", f"Потери давления {side}", f"Элементы тракта {side} перечислены", names)
    sheet.clause(introduce(symbol), " составляет")
    return sheet.work(_SUM, symbol, loss=values)


def _boxes(losses: Sequence[Loss]) -> list[Device]:
    if len(losses) > _MOST_BOXES:
        return [device("resistance", "элементы тракта")]
    return [device("resistance", loss.name) for loss in losses]
