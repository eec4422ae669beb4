import re

import tinyhtml5

from tests.support.dossiers import KARELINA, THROTTLE_UNIT, given, karelina, write
from tests.support.pages import squeezed

ATTACK = "</title></style><script>alert(1)</script><img src=x onerror=1>\"'&{{1}}"


def elements_of(html):
    return list(tinyhtml5.parse(html, namespace_html_elements=False).iter())


def test_the_file_needs_nothing_from_outside(built):
    html = built(THROTTLE_UNIT, "html")["html"].decode()
    links = re.findall(r'(?:src|href)="([^"]*)"', html) + re.findall(r'url\("?([^)"]*)', html)
    assert {link.partition(";")[0] for link in links if not link.startswith("#")} == {
        "data:font/woff",
        "data:image/svg+xml",
    }
    ids = [element.get("id") for element in elements_of(html) if element.get("id")]
    assert len(ids) == len(set(ids))
    assert {link[1:] for link in links if link.startswith("#")} <= set(ids)


def test_it_holds_the_title_block_and_the_conclusion(built):
    text = squeezed("".join(elements_of(built(KARELINA, "html")["html"].decode())[0].itertext()))
    assert "Н.контр." in text
    assert "Kv=(3500±350)м³/ч" in text


def test_dossier_text_never_becomes_markup(built, tmp_path):
    document = dict.fromkeys(("designation", "product", "title", "organization", "city"), ATTACK)
    element = given(1, name=ATTACK) | {"source": ATTACK}
    path = write(tmp_path, karelina(document=document, description=ATTACK, condition=ATTACK, elements=[element]))
    page = elements_of(built(path, "html")["html"].decode())
    assert [e.tag for e in page if str(e.tag).rpartition("}")[2] in ("script", "img")] == []
    assert [e.text.count(ATTACK) for e in page if e.tag == "title"] == [3]
    assert "alert" not in "".join(e.text for e in page if e.tag == "style")
