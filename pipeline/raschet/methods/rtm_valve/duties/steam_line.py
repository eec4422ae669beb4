"""A valve in a steam line between two fixed pressures. The steam expands as it loses pressure."""

from raschet.dossier.errors import must_be_below
from raschet.hydraulics import friction, steam_tables
from raschet.hydraulics.sources import IF97
from raschet.hydraulics.throttling import DENSITY, INLET, OUTLET, TEMPERATURE, VOLUME
from raschet.methods.common.fitness.pressure_class import Load
from raschet.methods.common.steam import blamed_on, from_tables
from raschet.methods.rtm_valve.duties.duty import State
from raschet.methods.rtm_valve.duties.fluid import Steam, enter_steam, enthalpy_of
from raschet.methods.rtm_valve.duties.line import LineOfValve, enter_line
from raschet.methods.rtm_valve.duties.pressures import DROP_FROM_OUTLET
from raschet.methods.rtm_valve.duties.single_path import END, START, WHEN_SHUT
from raschet.methods.rtm_valve.model import RtmValve
from raschet.methods.rtm_valve.model.duties import LineDuty
from raschet.sheet.expression import root
from raschet.sheet.formula import Formula
from raschet.sheet.ledger import CalculationError, Value
from raschet.sheet.text import amount, equals
from raschet.sheet.units import ONE
from raschet.sheet.writer import Sheet
from raschet.system.messages import Message

_MOST_MACH = 0.3  # up to which accelerating the steam takes under an eighth of the loss

_loss = friction.LINE_LOSS.result.but(meaning="потеря давления в трубопроводе без учета расширения пара")
_START_TEMPERATURE = TEMPERATURE.but(key="start_temperature", name="t_0", meaning="температура пара в начале участка")
_LOSS = friction.LINE_LOSS.giving(_loss)
_BEFORE_LINE = Formula("before-steam-line", OUTLET, root(END**2 + 2 * END * _loss))
_AFTER_LINE = Formula("after-steam-line", INLET, root(START**2 - 2 * START * _loss))


class SteamLine(LineOfValve):
    def __init__(self, sheet: Sheet, valve: RtmValve, duty: LineDuty) -> None:
        super().__init__(sheet, duty)
        if self._end.number >= self._start.number:
            raise CalculationError(must_be_below("start_pressure"), "duty.end_pressure")
        self._is_first = duty.valve_position == "start" or not duty.line
        temperature = sheet.given(_START_TEMPERATURE, duty.temperature) if duty.temperature else None
        with blamed_on("duty.temperature" if temperature else "duty.start_pressure"), sheet.scope("start"):
            self._steam = enter_steam(sheet, None, valve.medium == "saturated-steam", self._start, temperature, "duty")
        self._enthalpy = enthalpy_of(self._steam, self._start)
        self._enter_flows(sheet, valve, duty, self._steam)
        self._line = enter_line(sheet, duty.line) if duty.line else None
        self._density = self._enter_density(sheet) if duty.line else None
        sheet.assume(
            "line",
            "Давления в начале и в конце участка от расхода не зависят. Энтальпия пара по длине участка постоянна, "
            "а его плотность в трубопроводе пропорциональна давлению; потери на ускорение пара не учитываются.",
        )
        top = self._work_top(sheet)
        self._work_points(sheet, top)
        self._check_speed(sheet, top)

    def loads(self, sheet: Sheet) -> list[Load]:
        return [Load(self._start, self._steam.temperature, "" if self._is_first else WHEN_SHUT)]

    def state_at(self, sheet: Sheet, flow: Value) -> State:
        loss = self._loss_at(sheet, flow)
        if self._is_first:
            inlet = sheet.alias(INLET, self._start)
            outlet = (
                sheet.step(_BEFORE_LINE, end_pressure=self._end, line_loss=loss)
                if loss
                else sheet.alias(OUTLET, self._end)
            )
        else:
            assert loss
            if 2 * loss.number >= self._start.number:
                raise _no_drop(flow)
            inlet, outlet = (
                sheet.step(_AFTER_LINE, start_pressure=self._start, line_loss=loss),
                sheet.alias(OUTLET, self._end),
            )
        if inlet.number <= outlet.number:
            raise _no_drop(flow)
        drop = sheet.step(DROP_FROM_OUTLET, inlet=inlet, outlet=outlet)
        return State(flow, inlet, outlet, drop, self._steam if self._is_first else self._steam_at(sheet, inlet))

    def _enter_density(self, sheet: Sheet) -> Value:
        """At that end of the line whose pressure is fixed."""
        pressure = self._end if self._is_first else self._start
        volume = steam_tables.throttled(self._enthalpy, pressure.number).volume
        density = from_tables(sheet, DENSITY, 1 / volume, self._start, self._steam.temperature, pressure)
        sheet.clause(
            "Плотность пара в трубопроводе при ", equals(pressure), " ", IF97.cite(), " ", equals(density), "."
        )
        return density

    def _loss_at(self, sheet: Sheet, flow: Value) -> Value | None:
        if not (self._line and self._density):
            return None
        diameter = self._line["line_diameter"]
        velocity = sheet.step(friction.LINE_VELOCITY, flow=flow, line_diameter=diameter, density=self._density)
        return sheet.step(_LOSS, **self._line, density=self._density, velocity=velocity)

    def _steam_at(self, sheet: Sheet, inlet: Value) -> Steam:
        state = steam_tables.throttled(self._enthalpy, inlet.number)
        temperature, volume = (
            from_tables(sheet, symbol, number, self._start, self._steam.temperature, inlet)
            for symbol, number in ((TEMPERATURE, state.temperature), (VOLUME, state.volume))
        )
        sheet.paragraph("Перед клапаном ", equals(temperature), " и ", equals(volume), " ", IF97.cite(), ".")
        return Steam(temperature, volume, self._steam.exponent, state.vapour_share is not None)

    def _check_speed(self, sheet: Sheet, top: State) -> None:
        if not self._line:
            return
        lowest = steam_tables.throttled(self._enthalpy, (self._end if self._is_first else top.inlet).number)
        diameter = self._line["line_diameter"].number
        speed = friction.LINE_VELOCITY(flow=top.flow.number, line_diameter=diameter, density=1 / lowest.volume)
        sheet.caution(
            "line-speed", Message("the steam in the line stays below Mach {most:g}", most=_MOST_MACH),
            speed <= _MOST_MACH * lowest.sound,
            "потери в трубопроводе вычислены без учета ускорения пара, тогда как число Маха в его конце больше ",
            amount(_MOST_MACH, ONE),
        )  # fmt: skip


def _no_drop(flow: Value) -> CalculationError:
    message = Message(
        "at {flow:.6g} kg/h, with the margin, the line's losses leave no drop for the valve", flow=flow.number
    )
    return CalculationError(message, "duty.flow")
