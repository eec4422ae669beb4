"""The fields that a valve's fitness is judged by."""

from typing import Annotated, Any

from pydantic import AfterValidator, Field

from raschet.dossier.errors import FieldErrors, unless_rising
from raschet.dossier.fields import Model
from raschet.dossier.quantities.kinds import (
    Bore,
    Coefficient,
    Drop,
    Pressure,
    PressureClass,
    Share,
    Temperature,
    Velocity,
)
from raschet.dossier.quantities.measured import Measured
from raschet.sheet.units import ONE, Quantity
from raschet.system.messages import Message

Rangeability = Annotated[Quantity, Measured(ONE, "25", above=1)]


class Limits(Model):
    min_load: Annotated[Quantity, Measured(ONE, "0,1", at_least=0, below=1)] | None = Field(
        None, title="Наименьшая загрузка клапана", description="The share of Kvs at the largest flow; 0,1 if left out."
    )
    max_load: Share | None = Field(
        None, title="Наибольшая рекомендуемая загрузка клапана", description="A warning above this share of Kvs."
    )
    rangeability: Rangeability | None = Field(
        None, title="Диапазон регулирования клапана", description="Its Kvs over the least Kv that it controls."
    )
    inlet_velocity: Velocity | None = Field(None, title="Допустимая скорость на входе")
    outlet_mach: Share | None = Field(
        None, title="Рекомендуемое число Маха на выходе", description="A warning above it; 0,3 if left out."
    )
    bore_discharge: Coefficient | None = Field(
        None, title="Наибольший коэффициент расхода условного прохода", description="By the valve's type if left out."
    )
    stage_drop: Drop | None = Field(None, title="Наибольший перепад давления жидкости на ступень")
    class_temperature: Temperature | None = Field(
        None,
        title="Температура, до которой достаточно номинального давления",
        description="A warning above it, without pressure_ratings; 200 °C if left out.",
    )


class Rating(Model):
    temperature: Temperature = Field(title="Температура")
    pressure: PressureClass = Field(title="Допустимое избыточное давление")


def _in_order(rows: tuple[Rating, ...]) -> tuple[Rating, ...]:
    if faults := unless_rising("{}.temperature", [row.temperature.number for row in rows]):
        raise FieldErrors(faults)
    return rows


LIMITS: Any = Field(default_factory=Limits, title="Пределы для оценки пригодности")
PressureRatings = Annotated[
    tuple[Rating, ...], Field(title="Допустимое давление по температуре", max_length=100), AfterValidator(_in_order)
]
MaxPressure = Annotated[
    Pressure | None,
    Field(title="Наибольшее давление перед клапаном", description="Where it is above that of the duty, as when shut."),
]
OutletBore = Annotated[Bore | None, Field(title="Условный проход на выходе", description="If it is wider than dn.")]


def require_wider_outlet(dn: Quantity | None, outlet_dn: Quantity | None) -> None:
    if dn and outlet_dn and outlet_dn.number < dn.number:
        raise FieldErrors({"outlet_dn": Message("must be at least the inlet's dn, {dn:g} mm", dn=dn.number)})
