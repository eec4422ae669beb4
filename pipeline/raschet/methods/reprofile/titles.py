"""What its results and choices are called."""

from raschet.hydraulics.characteristics import NAMES
from raschet.methods.titles import Title

LABELS = NAMES | {
    "needle": "профиль плунжера",
    "gate": "окно шибера",
    "area": "площадь сечения по ходу",
    "linkage": "сочленение с исполнительным механизмом",
}
TITLES = {
    "profile_travel": Title("relative travel"),
    "profile_lift": Title("lift"),
    "profile_flow_share": Title("required relative flow"),
    "profile_old_lift": Title("lift at which the old valve gives that flow"),
    "profile_area": Title("flow area"),
    "profile_width": Title("width of the new window"),
    "profile_radius": Title("radius of the new needle"),
    "profile_angle": Title("angle of the actuator"),
    "departure_before": Title("largest departure of the flow, before the change"),
    "departure_after": Title("largest departure of the flow, after it"),
    "departure_of_steps": Title("departure that the steps of the new profile cause"),
    "departure_of_rows": Title("error of interpolating the measurements"),
    "needs_change": Title("the valve needs the change", "клапан нуждается в изменении"),
    "fits_old_part": Title(
        "the new profile can be cut from the old part", "новый профиль получается доработкой исходной детали"
    ),
}
