"""Two parallel paths of a once-through boiler, whose flows the second path's valve skews: example 5 of App. 13."""

from collections.abc import Sequence

from raschet.hydraulics.characteristics import TRAVEL, WORKING_START
from raschet.hydraulics.sources import RTM
from raschet.hydraulics.throttling import DROP, FLOW, INLET, OUTLET
from raschet.methods.common.fitness.pressure_class import Load
from raschet.methods.common.input_tables import tabulate_inputs
from raschet.methods.common.pressures import enter_pressure
from raschet.methods.rtm_valve.duties import flows
from raschet.methods.rtm_valve.duties.duty import (
    Duty,
    Point,
    State,
    between_taps,
    device,
    flow_chart,
    state_columns,
)
from raschet.methods.rtm_valve.duties.fluid import enter_water, water_at
from raschet.methods.rtm_valve.duties.pressures import DROP_FROM_OUTLET
from raschet.methods.rtm_valve.duties.single_path import END
from raschet.methods.rtm_valve.model import RtmValve
from raschet.methods.rtm_valve.model.duties import TwoPathsDuty
from raschet.record.plots import Chart, Device, Scheme
from raschet.sheet.expression import Symbol, root
from raschet.sheet.findings import Topic
from raschet.sheet.formula import Formula
from raschet.sheet.ledger import CalculationError, Value
from raschet.sheet.series import Words
from raschet.sheet.text import equals
from raschet.sheet.writer import Sheet
from raschet.system.messages import Message

SKEW = FLOW.but(key="skew", name="ΔG", meaning="перекос, то есть разность расходов по первому и второму трактам")
_NATURAL = FLOW.but(key="natural_skew", name="ΔG_0", meaning="перекос при полном открытии обоих клапанов")
_LARGEST = FLOW.but(key="largest_skew", name="ΔG_max", meaning="наибольший заданный перекос")
_USUAL = FLOW.but(key="usual_skew", name="ΔG_дл", meaning="перекос в наиболее длительном режиме")
_NOMINAL = flows.NOMINAL_FLOW.but(meaning="номинальный расход через котел")
_TOTAL = FLOW.but(key="total_flow", name="G_к", meaning="расчетный расход через котел")
_FIRST_FLOW = FLOW.but(key="first_flow", name="G_1", meaning="расход по первому тракту")
_SECOND_FLOW = FLOW.but(meaning="массовый расход через клапан второго тракта")
_FIRST = DROP.but(
    key="first_drop", name="ΔP_т1", meaning="сопротивление первого тракта при равных номинальных расходах"
)
_SECOND = DROP.but(
    key="second_drop", name="ΔP_т2", meaning="сопротивление второго тракта при равных номинальных расходах"
)
_OPEN = DROP.but(key="open_drop", name="ΔP_откр", meaning="перепад на открытом клапане при равных номинальных расходах")
_RANGE = Symbol("travel_range", "Δl", "доля хода, отведенная на регулирование")
_SHUT = Topic("the pressure before the shut valve", "давление перед закрытым клапаном")
_EXAMPLE = RTM.cite("приложение\u00a013, раздел\u00a05")

_first_root, _second_root = root(_FIRST + _OPEN), root(_SECOND + _OPEN)
_TOTAL_FLOW = Formula("total-flow", _TOTAL, flows.MARGIN * _NOMINAL, RTM.formula(1))
_NATURAL_SKEW = Formula(
    "natural-skew", _NATURAL, _TOTAL * ((_second_root - _first_root) / (_second_root + _first_root))
)
_FIRST_PATH = Formula("first-path-flow", _FIRST_FLOW, (_TOTAL + SKEW) / 2)
_SECOND_PATH = Formula("second-path-flow", _SECOND_FLOW, (_TOTAL - SKEW) / 2)
_INLET = Formula("two-paths-inlet", INLET, END + (_FIRST + _OPEN) * (2 * _FIRST_FLOW / _NOMINAL) ** 2, _EXAMPLE)
_OUTLET = Formula("two-paths-outlet", OUTLET, END + _SECOND * (2 * _SECOND_FLOW / _NOMINAL) ** 2, _EXAMPLE)
_TRAVEL = Formula("travel-at-skew", TRAVEL, 1 - _RANGE * ((SKEW - _NATURAL) / (_LARGEST - _NATURAL)))
_SKEW = Formula("skew-at-travel", SKEW, _NATURAL + (_LARGEST - _NATURAL) * ((1 - TRAVEL) / _RANGE))
_START_TRAVEL = Formula("two-paths-start", WORKING_START, 1 - _RANGE)
_COMMON_INLET = Formula("common-inlet", INLET.but(key="common_inlet", name="P_1 ном"), END + _FIRST + _OPEN)


class TwoPaths(Duty):
    def __init__(self, sheet: Sheet, valve: RtmValve, duty: TwoPathsDuty) -> None:
        self._duty, self._has_max_pressure = duty, bool(valve.max_pressure)
        sheet.open_clause()
        self._end = enter_pressure(sheet, END, duty.end_pressure)
        self._first = sheet.given(_FIRST, duty.first_path_drop)
        self._second = sheet.given(_SECOND, duty.second_path_drop)
        self._open = sheet.given(_OPEN, duty.open_valve_drop)
        self._range = sheet.given(_RANGE, duty.travel_range)
        sheet.paragraph("При равных номинальных расходах и открытом клапане первого тракта давление перед клапанами")
        common = sheet.work(_COMMON_INLET, end_pressure=self._end, first_drop=self._first, open_drop=self._open)
        self._water = enter_water(sheet, duty, common, "duty")
        self._find_natural_skew(sheet, valve)
        skews = self._enter_skews(sheet, has_materials=bool(valve.materials))
        sheet.assume(
            "two-paths",
            "Клапан первого тракта полностью открыт; рассчитывается клапан второго тракта, который создает перекос. "
            "Суммарный расход, давление в конце трактов и плотность воды постоянны; потери давления "
            "пропорциональны квадрату расхода. Перекос линейно зависит от хода клапана.",
        )

        sheet.clause("Давления при полном открытии обоих клапанов", is_title=True)
        with sheet.scope("open"):
            full = self.state_at_skew(sheet, self._natural)
        self._open_point = Point("open", 0, full, "точка полного открытия")
        self.max_flow = sheet.alias(flows.MAX_FLOW.but(meaning="максимальный расход через клапан"), full.flow)
        self._enter_points(sheet, skews)

    @property
    def sizing_points(self) -> Sequence[Point]:
        return [self._open_point]

    def loads(self, sheet: Sheet) -> list[Load]:
        if not self._has_max_pressure:
            sheet.leave_unchecked(_SHUT)
        return super().loads(sheet)

    def state_at_skew(self, sheet: Sheet, skew: Value) -> State:
        first_flow = sheet.step(_FIRST_PATH, total_flow=self._total, skew=skew)
        flow = sheet.step(_SECOND_PATH, total_flow=self._total, skew=skew)
        common = {"end_pressure": self._end, "nominal_flow": self._nominal}
        inlet = sheet.step(_INLET, first_drop=self._first, open_drop=self._open, first_flow=first_flow, **common)
        outlet = sheet.step(_OUTLET, second_drop=self._second, flow=flow, **common)
        drop = sheet.step(DROP_FROM_OUTLET, inlet=inlet, outlet=outlet)
        return State(flow, inlet, outlet, drop, water_at(sheet, self._water, inlet, "duty"))

    def start_travel(self, sheet: Sheet) -> Value:
        return sheet.step(_START_TRAVEL, travel_range=self._range)

    def skew_at(self, sheet: Sheet, travel: Value) -> Value:
        return sheet.step(_SKEW, travel=travel, **self._law)

    def usual_state(self, sheet: Sheet) -> State:
        skew = self._usual or self._largest
        if not self._usual:
            sheet.assume(
                "longest-running",
                "Наиболее длительный режим работы не указан; эрозионная стойкость оценена при наибольшем перекосе.",
            )
        with sheet.scope("usual"), sheet.unprinted():
            state = self.state_at_skew(sheet, skew)
        sheet.clause("В наиболее длительном режиме ", equals(skew), ", ", state.summary, ".")
        return state

    def scheme(self, valve: Sequence[Device]) -> Scheme:
        first = Device(shape="valve", label="клапан первого тракта"), device("resistance", "первый тракт")
        second = *between_taps(valve), device("resistance", "второй тракт")
        return Scheme(before=(device("pump", "насос"),), branches=(first, second), after=(device("tap", "к"),))

    def pressure_chart(self) -> Chart:
        states = {point.state.flow.number: point.state for point in (*self.points, self._open_point)}
        return flow_chart([states[flow] for flow in sorted(states)], marked=True)

    @property
    def _law(self) -> dict[str, Value]:
        return {"natural_skew": self._natural, "largest_skew": self._largest, "travel_range": self._range}

    def _find_natural_skew(self, sheet: Sheet, valve: RtmValve) -> None:
        self.margins = [flows.enter_margin(sheet, valve)]
        sheet.open_clause()
        self._nominal = flows.enter_flow(sheet, _NOMINAL, self._duty.flow, self._water)
        self._total = sheet.step(_TOTAL_FLOW, flow_margin=self.margins[0], nominal_flow=self._nominal)
        sheet.clause("Потери давления в обоих трактах вместе с клапанами равны и пропорциональны квадратам расходов.")
        self._natural = sheet.step(
            _NATURAL_SKEW, total_flow=self._total, first_drop=self._first, second_drop=self._second,
            open_drop=self._open,
        )  # fmt: skip
        sheet.result("natural_skew", self._natural)

    def _enter_skews(self, sheet: Sheet, *, has_materials: bool) -> list[Value]:
        skews = []
        for index, given in enumerate(self._duty.skews):
            with sheet.scope(f"skew#{index + 1}"), sheet.unprinted():
                skews.append(self._reachable(flows.enter_flow(sheet, SKEW, given, self._water), f"duty.skews.{index}"))
        self._largest = sheet.alias(_LARGEST, max(skews, key=lambda skew: skew.number))
        if self._largest.number == self._natural.number:
            raise CalculationError(
                Message("needs a skew above the natural one, or there is nothing to control"), "duty.skews"
            )
        self._usual = None
        if self._duty.usual_skew and has_materials:
            usual = flows.enter_flow(sheet, _USUAL, self._duty.usual_skew, self._water)
            self._usual = self._reachable(usual, "duty.usual_skew")
        numbers = Words("Точка", [str(number) for number in range(1, len(skews) + 1)], 0.5)
        tabulate_inputs(sheet, "duty.skews", "Заданные перекосы", "Рабочие точки заданы", numbers)
        return skews

    def _reachable(self, skew: Value, field: str) -> Value:
        if skew.number < self._natural.number:
            raise CalculationError(
                Message(
                    "is below the natural skew, {natural:.6g} kg/h with both valves open: "
                    "the second path's valve can only raise the skew; for a lower one, swap the paths",
                    natural=self._natural.number,
                ),
                field,
            )
        if skew.number >= self._total.number:
            raise CalculationError(
                Message("must be below the total flow, {total:.6g} kg/h", total=self._total.number), field
            )
        return skew

    def _enter_points(self, sheet: Sheet, skews: Sequence[Value]) -> None:
        points, travels = [], []
        for number, skew in enumerate(skews, 1):
            with sheet.scope(key := f"skew#{number}"), sheet.printed_if_new():
                sheet.clause(f"Точка\u00a0{number}: ", equals(skew), is_title=True)
                points.append(Point(key, number, self.state_at_skew(sheet, skew)))
                travels.append(sheet.step(_TRAVEL, skew=skew, **self._law))
        self.points = points
        self.columns = [skews, travels, *state_columns(points)]
        if len(points) > 1:
            sheet.clause("Остальные рабочие точки рассчитаны так же.")
        sheet.result("point_skew", skews)
        sheet.result("point_travel", travels)
