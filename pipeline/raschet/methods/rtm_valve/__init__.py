"""`rtm-valve`: a water or steam control valve by РТМ 108.711.02-79, from its duty to the area of its plug."""

from raschet.methods.method import Method
from raschet.methods.rtm_valve.model import RtmValve
from raschet.methods.rtm_valve.stages import calculate

METHOD = Method(
    summary="size, regimes and characteristics of a water or steam control valve by RTM 108.711.02-79",
    model=RtmValve,
    stages=calculate,
    example="rtm-steam.yaml",
    headline={
        "max_flow": "Максимальный расход, кг/ч",
        "valve_drop": "Перепад давления, МПа",
        "kv_max": "Kv max, м³/ч",
        "valve_name": "Типоразмер",
        "dn": "DN, мм",
        "kvs": "Kvs, м³/ч",
        "kv_reserve": "Запас по Kv, %",
        "area_max": "Площадь сечения, см²",
    },
)
