"""The kinds of quantity that fields hold. `usual` is wide on purpose: it is there to catch a wrong unit."""

from typing import Annotated

from raschet.dossier.quantities.measured import (
    MassOrVolumeFlow,
    Measured,
    MeasuredCapacity,
    PressureLevel,
)
from raschet.dossier.quantities.sizes import MeasuredBore, MeasuredClass, MeasuredDiameter
from raschet.sheet import units
from raschet.sheet.units import KG_H, KG_M3, M3_H, METRE, MM, MPA, ONE, Quantity

_FLOWS = 1e-3, 2e7  # kg/h or m³/h

Diameter = Annotated[Quantity, MeasuredDiameter(MM, "200 мм", above=0, usual=(1, 5000))]
Bore = Annotated[Quantity, MeasuredBore(MM, "200 мм", above=0, usual=(1, 5000))]
Length = Annotated[Quantity, Measured(MM, "200 мм", above=0, usual=(0.1, 1e6))]
LineLength = Annotated[Quantity, Measured(METRE, "50 м", above=0, usual=(0.1, 1e5))]
Area = Annotated[Quantity, Measured(units.CM2, "50 см²", above=0, usual=(0.01, 2e5))]
Velocity = Annotated[Quantity, Measured(units.M_S, "5 м/с", above=0, usual=(0.05, 300))]

Pressure = Annotated[Quantity, PressureLevel(MPA, "0,6 МПа", usual=(1e-3, 100))]
VapourPressure = Annotated[Quantity, PressureLevel(MPA, "70 кПа", usual=(1e-6, 100))]
PressureClass = Annotated[Quantity, MeasuredClass(MPA, "10 МПа", above=0, usual=(0.1, 100))]
Drop = Annotated[Quantity, Measured(MPA, "0,2 МПа", above=0, usual=(1e-5, 100))]
Temperature = Annotated[Quantity, Measured(units.CELSIUS, "55 °C", above=-273.15, usual=(-100, 800))]

Flow = Annotated[Quantity, MassOrVolumeFlow(KG_H, "60 т/ч", above=0, usual=_FLOWS)]
SignedFlow = Annotated[Quantity, MassOrVolumeFlow(KG_H, "5 т/ч", usual=_FLOWS)]
FlowFromZero = Annotated[Quantity, MassOrVolumeFlow(KG_H, "60 т/ч", at_least=0, usual=_FLOWS)]
NormalFlow = Annotated[Quantity, Measured(M3_H, "630 нм³/ч", above=0, usual=_FLOWS, is_normal=True)]
Capacity = Annotated[Quantity, MeasuredCapacity(M3_H, "3000 м³/ч", above=0, usual=(1e-3, 2e5))]

Density = Annotated[Quantity, Measured(KG_M3, "988 кг/м³", above=0, usual=(0.01, 2500))]
LiquidDensity = Annotated[Quantity, Measured(KG_M3, "988 кг/м³", above=0, usual=(300, 2500))]
NormalDensity = Annotated[Quantity, Measured(KG_M3, "0,68 кг/м³", above=0, usual=(0.08, 7), is_normal=True)]
SpecificVolume = Annotated[Quantity, Measured(units.M3_KG, "0,073 м³/кг", above=0, usual=(4e-4, 100))]
Viscosity = Annotated[Quantity, Measured(units.PA_S, "1,07e-5 Па·с", above=0, usual=(3e-6, 100))]
KinematicViscosity = Annotated[Quantity, Measured(units.M2_S, "1e-6 м²/с", above=0, usual=(2e-8, 0.1))]
MolarMass = Annotated[Quantity, Measured(units.KG_KMOL, "44,01 кг/кмоль", above=0, usual=(2, 400))]

Coefficient = Annotated[Quantity, Measured(ONE, "0,5", above=0)]
Share = Annotated[Quantity, Measured(ONE, "0,5", above=0, at_most=1)]
Fraction = Annotated[Quantity, Measured(ONE, "0,1", at_least=0, at_most=1)]
Margin = Annotated[Quantity, Measured(ONE, "1,2", at_least=1, at_most=5)]
FrictionFactor = Annotated[Quantity, Measured(ONE, "0,027", above=0, below=1, usual=(0.005, 0.2))]
Tolerance = Annotated[Quantity, Measured(units.PERCENT, "10 %", at_least=0.01, at_most=50, usual=(0.5, 50))]
