"""Valve lists of `rtm-valve`."""

from collections.abc import Mapping
from typing import Any

from raschet.dossier.tables.rows import Row
from raschet.dossier.yaml.tree import value_at
from raschet.methods.common.settling import is_saturated, name_own_valve, says_just_steam
from raschet.methods.listing import Listing


def _settle_steam(data: dict[str, Any], row: Row, common: Mapping[str, Any]) -> None:
    if says_just_steam(row, "medium"):
        points = value_at(data, "duty.points")
        groups = [one for one in (points if isinstance(points, list) else [data.get("duty")]) if isinstance(one, dict)]
        states = [(group.get("inlet_pressure") or group.get("start_pressure"), group) for group in groups]
        data["medium"] = "saturated-steam" if is_saturated(row, "medium", states) else "steam"


LISTING = Listing(
    blank=(
        "Вид расчета", "Среда", "Расход мин., т/ч", "Расход норм., т/ч", "Расход макс., т/ч",
        "Давление на входе, МПа (изб)", "Давление на выходе, МПа (изб)", "Температура, °C", "DN трубопровода",
        "Ру, МПа", "Тип клапана", "Назначение клапана", "DN клапана", "Kvy, м³/ч",
    ),
    meanings={"dn": "valve.dn", "kvs": "catalogue.0.kvs", "make": "catalogue.0.name", "type": "valve.type"},
    points="duty.points",
    settlings=(_settle_steam, name_own_valve),
)  # fmt: skip
