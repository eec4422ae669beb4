"""What the valve must pass, and the system that it works in."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from raschet.dossier.errors import FieldErrors, given_along_with, required_unless
from raschet.dossier.fields import Model, Name, default
from raschet.dossier.quantities.kinds import (
    Area,
    Density,
    Drop,
    Flow,
    FrictionFactor,
    LiquidDensity,
    Pressure,
    Share,
    SignedFlow,
    SpecificVolume,
    Temperature,
    VapourPressure,
)
from raschet.dossier.quantities.measured import Measured, absolute
from raschet.methods.common.fields import CurveFlow, EndPressure, InletPressure, InnerDiameter, ItemName, StartPressure
from raschet.methods.common.resistances import Resistance
from raschet.sheet.units import METRE, ONE, Quantity
from raschet.system.messages import Message

MAX_POINTS = 500
MAX_LOSSES = 50

Phase = Literal["water", "saturated-water", "steam", "saturated-steam"]
Rise = Annotated[Quantity, Measured(METRE, "19 м", usual=(-1000, 1000))]


class DutyPoint(Model):
    name: Name | None = Field(None, title="Наименование точки")
    flow: Flow = Field(title="Расход", description="Mass, or actual volume at the inlet; before the margin.")
    inlet_pressure: InletPressure
    outlet_pressure: Pressure | None = Field(None, title="Давление за клапаном", description="Or give drop.")
    drop: Drop | None = Field(None, title="Перепад давления на клапане")
    temperature: Temperature | None = Field(
        None, title="Температура", description="Saturated water or steam needs none."
    )
    density: Density | None = Field(None, title="Плотность", description="By IAPWS-IF97 if left out.")
    specific_volume: SpecificVolume | None = Field(None, title="Удельный объем", description="In place of density.")
    saturation_pressure: VapourPressure | None = Field(None, title="Давление насыщения", description="Of water.")
    phase: Phase | None = Field(None, title="Состояние среды", description="Only with the medium water-steam.")
    longest_running: bool = Field(False, title="Наиболее длительный режим", description="Erosion is judged here.")

    @model_validator(mode="after")
    def _has_one_of_each_pair(self) -> Self:
        faults = {}
        inlet = absolute(self.inlet_pressure)
        if self.outlet_pressure and self.drop:
            faults["drop"] = given_along_with("outlet_pressure")
        elif self.outlet_pressure and absolute(self.outlet_pressure) >= inlet:
            faults["outlet_pressure"] = Message(
                "must be below the inlet pressure: {outlet_pressure:g} MPa against {inlet:g} MPa, both absolute",
                outlet_pressure=absolute(self.outlet_pressure),
                inlet=inlet,
            )
        elif self.drop and self.drop.number >= inlet:
            faults["drop"] = Message("must be below the absolute inlet pressure, {inlet:g} MPa", inlet=inlet)
        elif not (self.outlet_pressure or self.drop):
            faults["outlet_pressure"] = required_unless("drop")
        if self.density and self.specific_volume:
            faults["specific_volume"] = given_along_with("density")
        if faults:
            raise FieldErrors(faults)
        return self


class PointsDuty(Model):
    type: Literal["points"]
    points: tuple[DutyPoint, ...] = Field(title="Рабочие точки", min_length=1, max_length=MAX_POINTS)
    min_flow: Flow | None = Field(
        None, title="Минимальный регулируемый расход", description="That of the smallest point if left out."
    )

    @model_validator(mode="after")
    def _one_runs_longest(self) -> Self:
        if later := [index for index, point in enumerate(self.points) if point.longest_running][1:]:
            raise FieldErrors(
                {f"points.{index}.longest_running": Message("is set on an earlier point too") for index in later}
            )
        return self


class WaterSystem(Model):
    flow: Flow = Field(title="Номинальный расход")
    end_pressure: EndPressure
    temperature: Temperature | None = Field(
        None, title="Температура", description="Saturated water or steam needs none."
    )
    density: LiquidDensity | None = Field(None, title="Плотность воды", description="By IAPWS-IF97 if left out.")
    saturation_pressure: VapourPressure | None = Field(None, title="Давление насыщения")


class SinglePath(WaterSystem):
    min_flow: Flow | None = Field(None, title="Минимальный регулируемый расход")
    usual_flow: Flow | None = Field(
        None, title="Расход в наиболее длительном режиме", description="For erosion; the nominal flow if left out."
    )


class Line(Model):
    diameter: InnerDiameter
    length: Annotated[Quantity, Measured(METRE, "50 м", at_least=0, usual=(0.1, 1e5))] = Field(title="Длина")
    friction_factor: FrictionFactor = Field(title="Коэффициент трения")
    resistances: tuple[Resistance, ...] = Field((), title="Местные сопротивления", max_length=MAX_LOSSES)


class Nozzle(Model):
    area: Area = Field(title="Проходное сечение")
    discharge_coefficient: Share = Field(title="Коэффициент расхода")


class LineDuty(SinglePath):
    type: Literal["line"]
    start_pressure: StartPressure
    rise: Rise = default("0 м", "Подъем", "Of the line's end above its start; negative for a fall.")
    line: Line | None = Field(None, title="Трубопровод")
    nozzle: Nozzle | None = Field(None, title="Форсунка")
    valve_position: Literal["start", "end"] = Field(
        "start", title="Место клапана", description="At the line's start, or at its end before the nozzle."
    )


class PumpPoint(Model):
    flow: CurveFlow
    pressure: Pressure = Field(title="Давление на напорном патрубке")


class Loss(Model):
    name: ItemName
    drop: Drop = Field(title="Потеря давления", description="At the nominal flow.")


class PumpDuty(SinglePath):
    type: Literal["pump"]
    pump_curve: tuple[PumpPoint, ...] = Field(title="Характеристика насоса", min_length=2, max_length=MAX_POINTS)
    losses_before: tuple[Loss, ...] = Field((), title="Потери до клапана", max_length=MAX_LOSSES)
    losses_after: tuple[Loss, ...] = Field((), title="Потери за клапаном", max_length=MAX_LOSSES)
    rise: Rise | None = Field(None, title="Подъем", description="Of the line's end above the pump and the valve.")


class TwoPathsDuty(WaterSystem):
    type: Literal["two-paths"]
    first_path_drop: Drop = Field(title="Сопротивление первого тракта", description="At half the flow, less its valve.")
    second_path_drop: Drop = Field(title="Сопротивление второго тракта", description="The one that is throttled.")
    open_valve_drop: Drop = Field(title="Перепад на открытом клапане", description="At half the flow.")
    travel_range: Annotated[Quantity, Measured(ONE, "0,35", at_least=0.05, at_most=0.95)] = Field(
        title="Доля хода, отведенная на регулирование"
    )
    skews: tuple[SignedFlow, ...] = Field(
        title="Перекосы", description="The first path's flow less the second's.", min_length=1, max_length=MAX_POINTS
    )
    usual_skew: SignedFlow | None = Field(
        None, title="Перекос в наиболее длительном режиме", description="For erosion; the largest if left out."
    )


DutyModel = PointsDuty | LineDuty | PumpDuty | TwoPathsDuty
