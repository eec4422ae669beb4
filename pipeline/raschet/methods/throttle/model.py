"""The dossier of a throttling element."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from raschet.dossier.document import DossierModel
from raschet.dossier.errors import FieldErrors, given_along_with, must_be_below
from raschet.dossier.fields import Model, default
from raschet.dossier.quantities.kinds import (
    Area,
    Capacity,
    Coefficient,
    Diameter,
    Drop,
    Flow,
    FrictionFactor,
    Pressure,
    Share,
    Temperature,
    Tolerance,
)
from raschet.dossier.quantities.measured import Measured, absolute
from raschet.methods.common.fields import (
    GAS_EXPONENT,
    STEAM_EXPONENT,
    Description,
    FluidDensity,
    FluidKinematicViscosity,
    FluidViscosity,
    GasMolarMass,
    ItemName,
    SteamTemperature,
    Zeta,
)
from raschet.methods.common.throttle_elements import (
    Gate,
    PerforatedCage,
    RegulatorPlug,
    SingleSeat,
    ThinPlate,
    Throttling,
    Venturi,
)
from raschet.sheet.units import KG_S, ONE, Quantity
from raschet.system.messages import Choice, FieldName, Message

Gamma = Annotated[Quantity, Measured(ONE, "1,4", above=1, at_most=3)]


class SizedPlate(ThinPlate):
    bore: Diameter | None = Field(  # type: ignore[assignment]
        None,
        title="Диаметр отверстия",
        description="If left out, it is found from total_drop, or from the flow of a gas.",
    )


class Known(Throttling):
    """An element of which one measure is known, and the others are wanted."""

    kind = "элемент с известной характеристикой"

    type: Literal["known"]
    passage_area: Area | None = Field(None, title="Площадь проходного сечения")
    zeta: Coefficient | None = Field(None, title="Коэффициент сопротивления")
    discharge_coefficient: Coefficient | None = Field(None, title="Коэффициент расхода")
    kv: Capacity | None = Field(None, title="Пропускная способность")
    refers_to: Literal["channel", "passage"] = Field(
        "channel", title="Расчетное сечение", description="Of zeta or discharge_coefficient."
    )

    @model_validator(mode="after")
    def _has_one_measure(self) -> Self:
        given = [name for name in ("zeta", "discharge_coefficient", "kv") if getattr(self, name)]
        if not given:
            raise FieldErrors({"zeta": Message("is required; add it, or give discharge_coefficient or kv")})
        if given[1:]:
            raise FieldErrors(dict.fromkeys(given[1:], given_along_with(given[0])))
        if self.refers_to == "passage" and not self.passage_area:
            raise FieldErrors({"passage_area": Message("is required where refers_to is 'passage'")})
        return self


class Shape(Model):
    type: Literal["linear", "equal-percentage", "butterfly"] = Field(title="Вид характеристики")
    start: Annotated[Quantity, Measured(ONE, "0,04", at_least=0, below=1)] | None = Field(
        None, title="Доля при нулевом ходе", description="For linear and equal-percentage."
    )
    disc_ratio: Share | None = Field(None, title="Относительный диаметр диска", description="For butterfly.")

    @model_validator(mode="after")
    def _has_its_parameter(self) -> Self:
        needed, other = ("disc_ratio", "start") if self.type == "butterfly" else ("start", "disc_ratio")
        if getattr(self, other):
            raise FieldErrors(
                {
                    other: Message(
                        "has no use in the type '{type}'; give {needed}",
                        type=Choice(self.type),
                        needed=FieldName(needed),
                    )
                }
            )
        if not getattr(self, needed):
            raise FieldErrors({needed: Message("is required for the type '{type}'", type=Choice(self.type))})
        if self.type == "equal-percentage" and self.start and not self.start.number:
            raise FieldErrors(
                {"start": Message("must be above 0: an equal-percentage characteristic never reaches zero")}
            )
        return self


class Stage(Model):
    name: ItemName
    zeta: Zeta
    area: Area = Field(title="Расчетное сечение")


class ThrottledLiquid(Model):
    phase: Literal["liquid"]
    flow: Flow = Field(title="Расход")
    density: FluidDensity
    viscosity: FluidViscosity = None
    kinematic_viscosity: FluidKinematicViscosity = None
    total_drop: Drop | None = Field(None, title="Заданный перепад", description="Across the element and its stages.")
    match_tolerance: Tolerance = default(
        "10 %", "Допуск на пропускную способность", "Against that which total_drop asks."
    )
    stages: tuple[Stage, ...] = Field((), title="Дополнительные ступени", max_length=50)

    @model_validator(mode="after")
    def _parts_agree(self) -> Self:
        faults = {}
        if self.viscosity and self.kinematic_viscosity:
            faults["kinematic_viscosity"] = given_along_with("viscosity")
        if self.stages and not self.total_drop:
            faults["total_drop"] = Message("is required with stages: it is the drop that they share with the element")
        if faults:
            raise FieldErrors(faults)
        return self


class Expanding(Model):
    inlet_pressure: Pressure = Field(title="Давление на входе")
    outlet_pressure: Pressure = Field(title="Давление на выходе")
    critical_flow: Annotated[Quantity, Measured(KG_S, "2 кг/с", above=0)] | None = Field(
        None, title="Критический расход", description="If known, the elliptic law gives flows and not only shares."
    )
    flow: Annotated[Quantity, Measured(KG_S, "2 т/ч", above=0)] | None = Field(
        None, title="Требуемый расход", description="A mass flow. Adds a verdict, or gives an orifice its bore."
    )

    @model_validator(mode="after")
    def _flows_forwards(self) -> Self:
        if absolute(self.outlet_pressure) >= absolute(self.inlet_pressure):
            raise FieldErrors({"outlet_pressure": must_be_below("inlet_pressure")})
        return self


class ThrottledGas(Expanding):
    phase: Literal["gas"]
    molar_mass: GasMolarMass
    heat_capacity_ratio: Annotated[Gamma, GAS_EXPONENT]
    temperature: Temperature = Field(title="Температура")
    compressibility: Coefficient = default("1", "Коэффициент сжимаемости", "Taken as constant.")


class ThrottledSteam(Expanding):
    phase: Literal["steam"]
    temperature: SteamTemperature = None
    heat_capacity_ratio: Annotated[Gamma | None, STEAM_EXPONENT] = None


class Throttle(DossierModel):
    """One throttling element in a round channel."""

    method: Literal["throttle"] = Field(title="Метод")
    description: Description = None
    element: SizedPlate | SingleSeat | Venturi | RegulatorPlug | Gate | PerforatedCage | Known = Field(
        title="Дроссельный элемент", discriminator="type"
    )
    tolerance: Tolerance = default(
        "10 %", "Погрешность оценки", "Of Kv. A known error or the spread of correlations widens it."
    )
    friction_factor: FrictionFactor | None = Field(
        None, title="Коэффициент трения трубы", description="Adds the equivalent length."
    )
    characteristic: Shape | None = Field(None, title="Пропускная характеристика")
    fluid: Annotated[ThrottledLiquid | ThrottledGas | ThrottledSteam, Field(discriminator="phase")] | None = Field(
        None, title="Среда"
    )

    @model_validator(mode="after")
    def _has_its_sizes(self) -> Self:
        aim = self.fluid and (self.fluid.total_drop if isinstance(self.fluid, ThrottledLiquid) else self.fluid.flow)
        if isinstance(self.element, SizedPlate) and not (self.element.bore or aim):
            message = Message("is required; add it, or have it found from a liquid's total_drop or a gas's flow")
            raise FieldErrors({"element.bore": message})
        is_viscous = isinstance(self.fluid, ThrottledLiquid) and (
            self.fluid.viscosity or self.fluid.kinematic_viscosity
        )
        if is_viscous and isinstance(self.element, SingleSeat) and not self.element.gap:
            raise FieldErrors(
                {"element.gap": Message("is required, with hydraulic_diameter, to find the regime of a liquid")}
            )
        return self
