"""The dossier of a valve that is to be reprofiled."""

from collections.abc import Sequence
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from raschet.dossier.document import DossierModel
from raschet.dossier.errors import FieldErrors, unless_rising
from raschet.dossier.fields import WHOLE, Model, default
from raschet.dossier.quantities.kinds import Diameter, Fraction, Length
from raschet.dossier.quantities.measured import Measured
from raschet.methods.common.fields import CurveFlow, Description, RelativeTravel
from raschet.sheet.units import CM2, DEGREE, MM, ONE, Quantity
from raschet.system.messages import Choice, Message, Worded

MAX_ROWS = 200

Distance = Annotated[Quantity, Measured(MM, "10 мм", at_least=0)]


class AtTravel(Model):
    travel: Distance = Field(title="Ход")


class Measurement(AtTravel):
    flow: CurveFlow


class RequiredPoint(Model):
    travel: RelativeTravel
    share: Fraction = Field(title="Относительный расход")


class Required(Model):
    type: Literal["linear", "equal-percentage", "table"] = Field(title="Вид характеристики")
    min_share: Annotated[Quantity, Measured(ONE, "0,04", above=0, below=1)] | None = Field(
        None, title="Относительный минимальный расход", description="For equal-percentage."
    )
    steep_start: Annotated[Quantity, Measured(ONE, "0,1", at_least=0, at_most=0.1)] = default(
        "0,1", "Ход начального участка", "For equal-percentage: the straight rise to min_share."
    )
    points: tuple[RequiredPoint, ...] = Field((), title="Точки характеристики", max_length=MAX_ROWS)

    @model_validator(mode="after")
    def _suits_its_type(self) -> Self:
        own = {"linear": (), "equal-percentage": ("min_share", "steep_start"), "table": ("points",)}[self.type]
        faults = dict.fromkeys(
            self.model_fields_set - {"type", *own}, Message("has no use in the type '{type}'", type=Choice(self.type))
        )
        if own and not getattr(self, own[0]):
            faults[own[0]] = Message("is required for the type '{type}'", type=Choice(self.type))
        elif self.type == "table":
            faults |= unless_rising("points.{}.travel", [point.travel.number for point in self.points])
            faults |= unless_rising("points.{}.share", [point.share.number for point in self.points])
            if (self.points[0].travel.number, self.points[-1].travel.number) != (0, 1):
                faults["points"] = Message("must run from travel 0 to travel 1")
        if faults:
            raise FieldErrors(faults)
        return self


class Radius(AtTravel):
    radius: Distance = Field(title="Радиус плунжера в плоскости седла")


class Needle(Model):
    type: Literal["needle"]
    seat_diameter: Diameter = Field(title="Диаметр седла")
    profile: tuple[Radius, ...] = Field(title="Исходный профиль", min_length=2, max_length=MAX_ROWS)

    @model_validator(mode="after")
    def _opens_steadily(self) -> Self:
        radii = [row.radius.number for row in self.profile]
        message = Message("must not be above the radius in the row before: the needle tapers as it lifts")
        faults = dict.fromkeys(_falls("profile.{}.radius", [-radius for radius in radii]), message)
        if radii[0] > self.seat_diameter.number / 2:
            faults["profile.0.radius"] = Message(
                "must not exceed the seat's radius, {seat_diameter:g} mm", seat_diameter=self.seat_diameter.number / 2
            )
        if faults:
            raise FieldErrors(faults)
        return self


class Width(AtTravel):
    width: Distance = Field(title="Ширина окна")


class Window(Model):
    type: Literal["gate"]
    profile: tuple[Width, ...] = Field(title="Исходное окно", min_length=2, max_length=MAX_ROWS)
    max_width: Length | None = Field(
        None, title="Наибольшая ширина окна", description="That the gate has room for; its full travel if left out."
    )


class OpenArea(AtTravel):
    area: Annotated[Quantity, Measured(CM2, "5 см²", at_least=0)] = Field(title="Площадь проходного сечения")


class Areas(Model):
    type: Literal["area"]
    profile: tuple[OpenArea, ...] = Field(title="Конструктивная характеристика", min_length=2, max_length=MAX_ROWS)

    @model_validator(mode="after")
    def _opens_steadily(self) -> Self:
        if faults := _falls("profile.{}.area", [row.area.number for row in self.profile]):
            raise FieldErrors(faults)
        return self


class Linkage(Model):
    type: Literal["linkage"]
    full_angle: Annotated[Quantity, Measured(DEGREE, "90°", above=0)] = Field(
        title="Полный угол исполнительного механизма"
    )


class Reprofile(DossierModel):
    """A valve whose flow was measured along its travel."""

    method: Literal["reprofile"] = Field(title="Метод")
    description: Description = None
    measured: tuple[Measurement, ...] = Field(title="Измеренная характеристика", min_length=3, max_length=MAX_ROWS)
    required: Required = Field(title="Требуемая характеристика")
    target: Needle | Window | Areas | Linkage = Field(title="Что изменяется", discriminator="type")
    steps: Annotated[int, Field(ge=4, le=100), WHOLE] = default("10", "Число интервалов", "Equal parts of the travel.")

    @model_validator(mode="after")
    def _parts_agree(self) -> Self:
        faults = _travel_faults("measured", self.measured)
        if odd := [index for index, row in enumerate(self.measured) if row.flow.unit != self.measured[0].flow.unit]:
            faults |= {
                f"measured.{index}.flow": Message("must be a mass or a volume flow, as the first is") for index in odd
            }
        else:
            for path, message in _falls("measured.{}.flow", [row.flow.number for row in self.measured]).items():
                unit = self.measured[0].flow.unit
                faults[path] = Message(
                    "{message} (in {unit}): the flow must not fall as the valve opens; measure again, "
                    "or leave this row out",
                    message=message,
                    unit=Worded(unit.key, unit.label),
                )
        if not isinstance(self.target, Linkage):
            faults |= _travel_faults("target.profile", self.target.profile)
            if self.target.profile[-1].travel.number < (full := self.measured[-1].travel.number):
                faults["target.profile"] = Message("must reach the last measured travel, {full:g} mm", full=full)
        if faults:
            raise FieldErrors(faults)
        return self


def _falls(path: str, numbers: Sequence[float]) -> dict[str, Message]:
    """A number may stay as it was, as over dead travel or a flat top, but not from the first row to the last."""
    rising = unless_rising(path, numbers)
    if numbers[0] == numbers[-1]:
        return rising
    level = {path.format(index) for index in range(1, len(numbers)) if numbers[index] == numbers[index - 1]}
    return {place: message for place, message in rising.items() if place not in level}


def _travel_faults(path: str, rows: Sequence[AtTravel]) -> dict[str, Message]:
    faults = unless_rising(f"{path}.{{}}.travel", [row.travel.number for row in rows])
    return faults | (
        {f"{path}.0.travel": Message("must be 0: the rows start at the closed valve")} if rows[0].travel.number else {}
    )
