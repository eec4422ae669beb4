"""Fields that several models have. A shared base class would instead reorder a record's inputs."""

from typing import Annotated

from pydantic import Field

from raschet.dossier.fields import Name, Prose
from raschet.dossier.quantities.kinds import (
    Bore,
    Coefficient,
    Diameter,
    FlowFromZero,
    Fraction,
    KinematicViscosity,
    LiquidDensity,
    MolarMass,
    NormalFlow,
    Pressure,
    PressureClass,
    Temperature,
    Viscosity,
)

CurveFlow = Annotated[FlowFromZero, Field(title="Расход")]
Description = Annotated[Prose | None, Field(title="Описание изделия")]
EndPressure = Annotated[Pressure, Field(title="Давление в конце участка")]
FluidDensity = Annotated[LiquidDensity, Field(title="Плотность")]
FluidKinematicViscosity = Annotated[
    KinematicViscosity | None,
    Field(title="Кинематическая вязкость", description="Without either viscosity the flow is taken as turbulent."),
]
FluidViscosity = Annotated[Viscosity | None, Field(title="Динамическая вязкость")]
GasMolarMass = Annotated[MolarMass, Field(title="Молярная масса")]
GasTemperature = Annotated[Temperature, Field(title="Температура газа")]
InletPressure = Annotated[Pressure, Field(title="Давление перед клапаном")]
InnerDiameter = Annotated[Diameter, Field(title="Внутренний диаметр")]
ItemName = Annotated[Name, Field(title="Наименование")]
MaxNormalFlow = Annotated[NormalFlow, Field(title="Максимальный приведенный расход")]
NominalBore = Annotated[Bore, Field(title="Условный проход")]
NominalPressure = Annotated[PressureClass | None, Field(title="Номинальное давление")]
RelativeTravel = Annotated[Fraction, Field(title="Относительный ход")]
StartPressure = Annotated[Pressure, Field(title="Давление в начале участка")]
SteamTemperature = Annotated[Temperature | None, Field(title="Температура", description="Saturated steam if left out.")]
Zeta = Annotated[Coefficient, Field(title="Коэффициент сопротивления")]

# Without their type, since its limits are the method's own.
GAS_EXPONENT = Field(title="Показатель адиабаты")
STEAM_EXPONENT = Field(title="Показатель адиабаты", description="1,3 if left out, or 1,135 for saturated steam.")
