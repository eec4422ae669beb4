"""The Russian of the choices and the words that several methods share."""

from typing import Any, get_args

from raschet.dossier.fields import Model
from raschet.dossier.structure import slot_of

REGIME_NAMES = {
    "plain": "докавитационный",
    "cavitating": "кавитационный",
    "choked": "критический",
    "flashing": "с испарением",
    "subcritical": "докритический",
    "critical": "критический",
}
PHASE_NAMES = {"liquid": "жидкость", "gas": "газ", "steam": "водяной пар"}


def kinds_of(model: type[Model], path: str) -> dict[str, str]:
    """The labels of the elements that may stand at a path, which the report calls by their `kind`."""
    slot: Any = slot_of(model)
    for part in path.split("."):
        slot = slot.step(part)
    return {get_args(one.model_fields["type"].annotation)[0]: one.kind for one in slot.models}
