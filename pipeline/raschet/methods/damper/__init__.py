"""`damper`: the size and the working characteristic of a rotary damper for gas."""

from raschet.methods.damper.model import Damper
from raschet.methods.damper.stages import calculate
from raschet.methods.method import Method

METHOD = Method(
    summary="diameter and working characteristic of a rotary gas damper",
    model=Damper,
    stages=calculate,
    example="damper.yaml",
    headline={
        "diameter": "Расчетный диаметр, мм",
        "dn": "DN, мм",
        "max_angle": "Наибольший угол, град",
        "nonlinearity": "Нелинейность, %",
    },
)
