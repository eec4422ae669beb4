"""`damper`: the size and the working characteristic of a rotary damper for gas."""

from raschet.methods.damper.model import Damper
from raschet.methods.damper.stages import calculate
from raschet.methods.damper.titles import TITLES
from raschet.methods.method import Method
from raschet.system.messages import Message

METHOD = Method(
    title="Поворотная заслонка",
    summary=Message("diameter and working characteristic of a rotary gas damper"),
    model=Damper,
    stages=calculate,
    example="damper-air.yaml",
    titles=TITLES,
    headline={
        "diameter": "Расчетный диаметр, мм",
        "dn": "DN, мм",
        "max_angle": "Наибольший угол, град",
        "nonlinearity": "Нелинейность, %",
    },
)
