"""A speed in a pipe that betrays a slip in its flow or its diameter."""

from math import pi

from raschet.sheet.ledger import Value
from raschet.sheet.text import amount, equals
from raschet.sheet.units import M_S
from raschet.sheet.writer import Sheet
from raschet.system.messages import Message

_FASTEST_LIQUID, _FASTEST_GAS = 30, 200  # m/s


def doubt_pipe_speed(sheet: Sheet, volume_flow: float, diameter: Value, *, is_liquid: bool) -> None:
    """`volume_flow` is in m³/h. A diameter that the method chose is not doubted."""
    speed = volume_flow / 3600 / (pi * (diameter.number / 1000) ** 2 / 4)
    if diameter.origin.field and speed > (_FASTEST_LIQUID if is_liquid else _FASTEST_GAS):
        rough = float(f"{speed:.2g}")
        sheet.doubt(
            f"speed:{diameter.origin.field}", diameter.origin.field,
            Message("the flow would pass this diameter at about {rough:g} m/s; check both", rough=rough),
            f"скорость {'жидкости' if is_liquid else 'среды'} в сечении ", equals(diameter), " – около ",
            amount(rough, M_S), ", что необычно много",
        )  # fmt: skip
