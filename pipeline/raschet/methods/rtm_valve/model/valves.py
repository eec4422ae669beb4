"""The valve: its type and coefficients, the sizes on offer, and its materials."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from raschet.dossier.errors import FieldErrors, given_along_with, required_unless, suggestion, unless_rising
from raschet.dossier.fields import Model, Name, default
from raschet.dossier.quantities.kinds import Area, Bore, Capacity, Coefficient, Fraction, Share, Velocity
from raschet.dossier.quantities.measured import Measured
from raschet.methods.common.fields import ItemName, NominalBore, RelativeTravel
from raschet.methods.common.fitness.fields import OutletBore, require_wider_outlet
from raschet.methods.rtm_valve.materials import MATERIALS, known_material
from raschet.methods.rtm_valve.valve_types import TypeName
from raschet.sheet.units import DEGREE, ONE, Quantity
from raschet.system.messages import Message

MAX_ROWS = 100

Discharge = Annotated[Quantity, Measured(ONE, "0,62", above=0, at_most=2)]


class TravelPoint(Model):
    travel: RelativeTravel
    share: Fraction = Field(title="Доля наибольшего значения")


class Inherent(Model):
    """The characteristic that a real valve has."""

    type: Literal["linear", "equal-percentage", "butterfly", "table"] = Field(title="Вид характеристики")
    of: Literal["kv", "area"] = Field("kv", title="Величина", description="What the characteristic describes.")
    start: Annotated[Quantity, Measured(ONE, "0,03", at_least=0, at_most=0.5)] | None = Field(
        None, title="Доля при нулевом ходе", description="0, 0,03 or 0,01 by type if left out."
    )
    points: tuple[TravelPoint, ...] = Field((), title="Точки характеристики", max_length=MAX_ROWS)

    @model_validator(mode="after")
    def _suits_its_type(self) -> Self:
        faults = {}
        if self.type != "table":
            if self.points:
                faults["points"] = Message("belongs to the type 'table'; change the type or remove the points")
            if self.type == "equal-percentage" and self.start and not self.start.number:
                faults["start"] = Message("must be above 0: an equal-percentage characteristic never reaches zero")
        elif self.start:
            faults["start"] = Message("has no use in a table; give a point at zero travel")
        elif len(self.points) < 2:
            faults["points"] = Message("needs at least two rows, each with travel and share")
        else:
            faults |= unless_rising("points.{}.travel", [point.travel.number for point in self.points])
            faults |= unless_rising("points.{}.share", [point.share.number for point in self.points])
            if (self.points[-1].travel.number, self.points[-1].share.number) != (1, 1):
                faults[f"points.{len(self.points) - 1}"] = Message(
                    "the last row must be full opening: travel 1 and share 1"
                )
        if faults:
            raise FieldErrors(faults)
        return self


class DischargePoint(Model):
    opening: Share = Field(title="Степень открытия проходного сечения")
    discharge_coefficient: Discharge = Field(title="Коэффициент расхода")


class Valve(Model):
    type: TypeName | None = Field(None, title="Тип клапана", description="By nominal_pressure if left out.")
    dn: Bore | None = Field(None, title="Условный проход", description="For design; by velocity if left out.")
    outlet_dn: OutletBore = None
    inlet_velocity: Velocity | None = Field(None, title="Скорость на входе", description="The limit if left out.")
    kc: Share | None = Field(None, title="Коэффициент начала кавитации", description="In place of the type's table.")
    km: Share | None = Field(None, title="Коэффициент критического расхода")
    full_angle: Annotated[Quantity, Measured(DEGREE, "60°", at_least=10, at_most=90)] = default(
        "90°", "Угол полного открытия", "Of a ball or butterfly valve."
    )
    discharge_coefficient: Discharge | None = Field(None, title="Коэффициент расхода")
    discharge_curve: tuple[DischargePoint, ...] = Field(
        (), title="Коэффициент расхода по степени открытия", max_length=MAX_ROWS
    )
    characteristic: Inherent | None = Field(None, title="Характеристика клапана")

    @model_validator(mode="after")
    def _discharge_is_usable(self) -> Self:
        require_wider_outlet(self.dn, self.outlet_dn)
        curve = self.discharge_curve
        faults = unless_rising("discharge_curve.{}.opening", [point.opening.number for point in curve])
        effective = [point.opening.number * point.discharge_coefficient.number for point in curve]
        if not faults:
            message = Message("times its opening must be above that of the row before: a wider opening passes more")
            faults = dict.fromkeys(unless_rising("discharge_curve.{}.discharge_coefficient", effective), message)
        if curve and curve[-1].opening.number != 1:
            faults[f"discharge_curve.{len(curve) - 1}.opening"] = Message("the last row must be full opening, 1")
        if curve and self.discharge_coefficient:
            faults["discharge_curve"] = given_along_with("discharge_coefficient")
        if faults:
            raise FieldErrors(faults)
        return self


class CatalogueEntry(Model):
    name: ItemName
    dn: NominalBore
    kvs: Capacity | None = Field(None, title="Пропускная способность", description="Or give area.")
    area: Area | None = Field(None, title="Площадь проходного сечения")
    characteristic: Inherent | None = Field(None, title="Характеристика", description="In place of the valve's.")
    outlet_dn: OutletBore = None

    @model_validator(mode="after")
    def _has_one_size(self) -> Self:
        require_wider_outlet(self.dn, self.outlet_dn)
        if not (self.kvs or self.area):
            raise FieldErrors({"kvs": required_unless("area")})
        if self.kvs and self.area:
            raise FieldErrors({"area": given_along_with("kvs")})
        return self


class Material(Model):
    part: Name = Field(title="Деталь")
    name: Name = Field(title="Материал")
    erosion_resistance: Coefficient | None = Field(
        None, title="Коэффициент эрозионной стойкости", description="Against 12Х18Н10Т; for a material not in App. 9."
    )

    @model_validator(mode="after")
    def _is_known(self) -> Self:
        if not self.erosion_resistance and not known_material(self.name):
            hint = suggestion(self.name, MATERIALS)
            raise FieldErrors(
                {
                    "name": Message(
                        "App. 9 has no '{name}'; give its erosion_resistance, or {hint}", name=self.name, hint=hint
                    )
                }
            )
        return self
