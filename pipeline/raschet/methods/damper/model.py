"""The dossier of a rotary damper."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from raschet.dossier.document import DossierModel
from raschet.dossier.errors import FieldErrors, must_be_below, unless_rising
from raschet.dossier.fields import WHOLE, Model, default
from raschet.dossier.quantities.kinds import Bore, Margin, Tolerance
from raschet.dossier.quantities.measured import Measured, absolute
from raschet.methods.common.fields import (
    Description,
    EndPressure,
    GasTemperature,
    MaxNormalFlow,
    NominalPressure,
    StartPressure,
)
from raschet.methods.common.fitness.fields import LIMITS, Limits, MaxPressure, PressureRatings
from raschet.methods.common.gas import Gas
from raschet.sheet.units import DEGREE, ONE, PERCENT, Quantity
from raschet.system.messages import Message

# A single blade: the angle, and the effective area over the bore's.
SINGLE_BLADE = ((23, 0.039), (30, 0.079), (35, 0.122), (40, 0.171), (44, 0.232), (50, 0.315), (59, 0.462), (65, 0.6))

Angle = Annotated[Quantity, Measured(DEGREE, "65°", at_least=0, at_most=90)]


class BladePoint(Model):
    angle: Angle = Field(title="Угол открытия")
    area_ratio: Annotated[Quantity, Measured(ONE, "0,6", at_least=0)] = Field(title="Относительное эффективное сечение")


class Damper(DossierModel):
    """A rotary damper in a gas line between two fixed pressures."""

    method: Literal["damper"] = Field(title="Метод")
    description: Description = None
    gas: Gas = Field(title="Газ")
    max_normal_flow: MaxNormalFlow
    flow_margin: Margin = default("1,15", "Коэффициент запаса по расходу", "Usually from 1,1 to 1,2.")
    temperature: GasTemperature
    pipe_diameter: Bore = Field(title="Диаметр трубопровода")
    start_pressure: StartPressure
    end_pressure: EndPressure
    damper_share: Annotated[Quantity, Measured(PERCENT, "30 %", above=0, at_most=100, usual=(1, 100))] = default(
        "30 %", "Доля перепада на заслонке", "Of the whole drop, at the design flow."
    )
    design_angle: Angle = default(
        "65°", "Расчетный угол открытия", "At the design flow, before the size is rounded up."
    )
    steps: Annotated[int, Field(ge=3, le=50), WHOLE] = default(
        "7", "Число точек характеристики", "At equal steps of flow."
    )
    linearity_tolerance: Tolerance = default("10 %", "Допустимая нелинейность", "Of the design flow.")
    max_drop_share: Tolerance = default(
        "10 %", "Наибольший относительный перепад", "Of the absolute start pressure, up to which ε = 1 is accepted."
    )
    curve: tuple[BladePoint, ...] = Field(
        (), title="Эффективное сечение по углу", description="A single blade's if left out.", max_length=100
    )
    nominal_pressure: NominalPressure = None
    pressure_ratings: PressureRatings = ()
    max_pressure: MaxPressure = None
    limits: Limits = LIMITS

    @model_validator(mode="after")
    def _can_be_worked(self) -> Self:
        faults = unless_rising("curve.{}.angle", [point.angle.number for point in self.curve])
        faults |= unless_rising("curve.{}.area_ratio", [point.area_ratio.number for point in self.curve])
        rows = [(point.angle.number, point.area_ratio.number) for point in self.curve] or list(SINGLE_BLADE)
        if len(rows) == 1:
            faults["curve"] = Message("needs at least two rows")
        elif not faults and (
            not rows[0][0] <= self.design_angle.number <= rows[-1][0] or rows[0] == (self.design_angle.number, 0)
        ):
            faults["design_angle"] = Message(
                "must be within the blade's curve, {rows:g}° to {last:g}°, and open",
                rows=rows[0][0],
                last=rows[-1][0],
            )
        if absolute(self.end_pressure) >= absolute(self.start_pressure):
            faults["end_pressure"] = must_be_below("start_pressure")
        if faults:
            raise FieldErrors(faults)
        return self
