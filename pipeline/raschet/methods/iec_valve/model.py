"""The dossier of a valve sized by IEC 60534-2-1."""

from collections.abc import Iterator
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from raschet.dossier.document import DossierModel
from raschet.dossier.errors import FieldErrors, given_along_with
from raschet.dossier.fields import Model, Name, default
from raschet.dossier.quantities.kinds import (
    Bore,
    Capacity,
    Coefficient,
    Flow,
    NormalFlow,
    Pressure,
    Share,
    Temperature,
    VapourPressure,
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
    InletPressure,
    NominalBore,
    NominalPressure,
    SteamTemperature,
)
from raschet.methods.common.fitness.fields import (
    LIMITS,
    Limits,
    MaxPressure,
    OutletBore,
    PressureRatings,
    require_wider_outlet,
)
from raschet.sheet.units import ONE, Quantity
from raschet.system.messages import Message

Gamma = Annotated[Quantity, Measured(ONE, "1,4", at_least=1, at_most=3)]
_Faults = Iterator[tuple[str, Message]]


class AnyFluid(Model):
    name: Name | None = Field(None, title="Наименование среды")
    viscosity: FluidViscosity = None
    kinematic_viscosity: FluidKinematicViscosity = None


class LiquidFluid(AnyFluid):
    phase: Literal["liquid"]
    density: FluidDensity
    vapour_pressure: VapourPressure = Field(title="Давление насыщенных паров")
    critical_pressure: Pressure = Field(title="Критическое давление")
    temperature: Temperature | None = Field(None, title="Температура", description="For the pressure class only.")


class GasFluid(AnyFluid):
    phase: Literal["gas"]
    molar_mass: GasMolarMass
    heat_capacity_ratio: Annotated[Gamma, GAS_EXPONENT]
    temperature: Temperature = Field(title="Температура перед клапаном")
    compressibility: Coefficient = default("1", "Коэффициент сжимаемости", "At the inlet.")


class SteamFluid(AnyFluid):
    phase: Literal["steam"]
    temperature: SteamTemperature = None
    heat_capacity_ratio: Annotated[Gamma | None, STEAM_EXPONENT] = None


class Trim(Model):
    dn: NominalBore
    fl: Share | None = Field(
        None, title="Коэффициент восстановления давления", description="For a liquid or a viscosity."
    )
    fd: Share | None = Field(None, title="Коэффициент формы", description="Needed with a viscosity.")
    xt: Share | None = Field(None, title="Критический относительный перепад", description="For gas and steam.")
    rated_kv: Capacity | None = Field(None, title="Условная пропускная способность", description="Adds a verdict.")
    outlet_dn: OutletBore = None

    @model_validator(mode="after")
    def _widens(self) -> Self:
        require_wider_outlet(self.dn, self.outlet_dn)
        return self


class IecValve(DossierModel):
    """One state of a liquid, a gas or steam through a control valve."""

    method: Literal["iec-valve"] = Field(title="Метод")
    description: Description = None
    fluid: LiquidFluid | GasFluid | SteamFluid = Field(title="Среда", discriminator="phase")
    flow: Flow | None = Field(None, title="Расход", description="Mass, or actual volume at the inlet.")
    normal_flow: NormalFlow | None = Field(None, title="Приведенный расход газа")
    base_temperature: Temperature | None = Field(None, title="Температура приведения")
    inlet_pressure: InletPressure
    outlet_pressure: Pressure = Field(title="Давление за клапаном")
    valve: Trim = Field(title="Клапан")
    inlet_pipe_diameter: Bore | None = Field(
        None, title="Трубопровод до клапана", description="The valve's DN if left out."
    )
    outlet_pipe_diameter: Bore | None = Field(
        None, title="Трубопровод за клапаном", description="The inlet's if left out."
    )
    nominal_pressure: NominalPressure = None
    pressure_ratings: PressureRatings = ()
    max_pressure: MaxPressure = None
    limits: Limits = LIMITS

    @model_validator(mode="after")
    def _parts_agree(self) -> Self:
        if faults := dict([*self._flow_faults(), *self._pressure_faults(), *self._valve_faults()]):
            raise FieldErrors(faults)
        return self

    def _flow_faults(self) -> _Faults:
        if self.flow and self.normal_flow:
            yield "normal_flow", given_along_with("flow")
        elif not (self.flow or self.normal_flow):
            yield "flow", Message("is required; add it, or for a gas give normal_flow")
        elif self.normal_flow and not isinstance(self.fluid, GasFluid):
            yield "normal_flow", Message("is for a gas only; give flow")
        elif bool(self.normal_flow) != bool(self.base_temperature):
            yield (
                "base_temperature",
                Message("is required with normal_flow") if self.normal_flow else Message("belongs to normal_flow"),
            )
        if self.fluid.viscosity and self.fluid.kinematic_viscosity:
            yield "fluid.kinematic_viscosity", given_along_with("viscosity")

    def _pressure_faults(self) -> _Faults:
        inlet = absolute(self.inlet_pressure)
        if absolute(self.outlet_pressure) >= inlet:
            yield "outlet_pressure", Message("must be below the absolute inlet pressure, {inlet:g} MPa", inlet=inlet)
        if isinstance(self.fluid, LiquidFluid):
            vapour = absolute(self.fluid.vapour_pressure)
            if self.pressure_ratings and not self.fluid.temperature:
                yield (
                    "fluid.temperature",
                    Message("is required {purpose}; add it", purpose=Message("to read pressure_ratings")),
                )
            if vapour > inlet:
                yield "fluid.vapour_pressure", Message("is above the inlet pressure, so the fluid is no liquid there")
            if vapour > absolute(self.fluid.critical_pressure):
                yield "fluid.critical_pressure", Message("must not be below the vapour pressure")

    def _valve_faults(self) -> _Faults:
        is_liquid = isinstance(self.fluid, LiquidFluid)
        is_viscous = bool(self.fluid.viscosity or self.fluid.kinematic_viscosity)
        for name, is_needed, purpose in (
            (
                "fl",
                is_liquid or is_viscous,
                Message("for a liquid") if is_liquid else Message("to find the Reynolds number"),
            ),
            ("fd", is_viscous, Message("to find the Reynolds number")),
            ("xt", not is_liquid, Message("for gas and steam")),
        ):
            if is_needed and not getattr(self.valve, name):
                yield f"valve.{name}", Message("is required {purpose}; add it", purpose=purpose)
        for name in ("inlet_pipe_diameter", "outlet_pipe_diameter"):
            if (pipe := getattr(self, name)) and pipe.number < self.valve.dn.number:
                yield (
                    name,
                    Message(
                        "must be at least the valve's dn, {dn:g} mm: the equations are for reducers",
                        dn=self.valve.dn.number,
                    ),
                )
