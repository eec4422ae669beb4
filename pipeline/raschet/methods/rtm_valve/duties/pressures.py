"""How the pressures at the valve follow from one another."""

from raschet.hydraulics.sources import RTM
from raschet.hydraulics.throttling import DROP, INLET, OUTLET
from raschet.sheet.formula import Formula

OUTLET_FROM_DROP = Formula("outlet-from-drop", OUTLET, INLET - DROP, RTM.formula(3))
DROP_FROM_OUTLET = Formula("drop-from-outlet", DROP, INLET - OUTLET)
INLET_FROM_DROP = Formula("inlet-from-drop", INLET, OUTLET + DROP)
