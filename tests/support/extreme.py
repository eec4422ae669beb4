"""A dossier that strains every cell and page."""

import random

from PIL import Image

from tests.support.dossiers import karelina, random_chain, write

PRODUCT = ("Регулятор давления прямого действия с разгруженным затвором и выносным датчиком " * 3)[:199] + "я"
MARKUP = "<b>&amp;\"'</style>{{7*7}}$x_1$\\{0}"
DOCUMENT = {
    "designation": "АБВГ.000000.001-" * 4 + MARKUP[:16],
    "product": PRODUCT,
    "title": MARKUP,
    "organization": "Ш" * 150,
    "first_use": "Ш" * 30,
    "signers": {"checked": {"name": "Очень-очень-длинная Фамилия через дефис", "date": "01.02.2026"}},
    "drawings": [{"file": "tall.png", "caption": MARKUP}, {"file": "wide.jpg", "caption": "Ж" * 300}],
    "revisions": [{"number": n, "notice": f"ИИ-{n}", "date": "01.03.2026", "reason": "А"} for n in range(1, 32)],
}


def extreme_dossier(folder, count=40):
    """Many elements, and the longest and most awkward text in every cell."""
    Image.new("RGBA", (900, 3000), "grey").save(folder / "tall.png")
    Image.new("RGB", (4000, 600), "grey").save(folder / "wide.jpg")
    elements = random_chain(random.Random(1), count)
    elements[0]["name"], elements[1]["name"] = "Щ" * 150, MARKUP
    return write(folder, karelina(document=DOCUMENT, elements=elements, required_kv="1 м3/ч"))
