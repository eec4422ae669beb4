"""`gas-valve`: a gas control valve, sized by the drop that its line leaves it."""

from raschet.methods.gas_valve.model import GasValve
from raschet.methods.gas_valve.stages import calculate
from raschet.methods.gas_valve.titles import TITLES
from raschet.methods.method import Method
from raschet.system.messages import Message

METHOD = Method(
    title="Газовый клапан",
    summary=Message("capacity and size of a gas control valve from the losses of its line"),
    model=GasValve,
    stages=calculate,
    example="gas-valve.yaml",
    titles=TITLES,
    headline={
        "valve_drop": "Перепад давления, МПа",
        "kv_max": "Kv max, м³/ч",
        "kv_min": "Kv min, м³/ч",
        "valve_name": "Типоразмер",
        "dn": "DN, мм",
        "kvs": "Kvs, м³/ч",
    },
)
