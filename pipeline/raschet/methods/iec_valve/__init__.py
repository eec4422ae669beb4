"""`iec-valve`: the capacity of a control valve by IEC 60534-2-1."""

from raschet.methods.iec_valve.listing import LISTING
from raschet.methods.iec_valve.model import IecValve
from raschet.methods.iec_valve.stages import calculate
from raschet.methods.iec_valve.titles import LABELS, TITLES
from raschet.methods.method import Method
from raschet.system.messages import Message

METHOD = Method(
    title="Клапан по МЭК 60534-2-1",
    summary=Message("capacity Kv and Cv of a control valve for liquid, gas or steam by IEC 60534-2-1"),
    model=IecValve,
    stages=calculate,
    example="iec-liquid.yaml",
    titles=TITLES,
    labels=LABELS,
    headline={"kv": "Kv, м³/ч", "cv": "Cv, галл/мин", "reynolds": "Число Рейнольдса"},
    listing=LISTING,
)
