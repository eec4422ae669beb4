import base64
import io

import pytest
from PIL import Image, ImageFile

import raschet
from tests.support.dossiers import karelina, write

SVG = '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" viewBox="0 0 9 9">{}</svg>'
MULTIPLIED = "".join(f'<g id="g{n + 1}">' + f'<use href="#g{n}"/>' * 10 + "</g>" for n in range(9))


def picture(kind="PNG", mode="RGB", size=(40, 30)):
    Image.new(mode, size).save(file := io.BytesIO(), kind)
    return file.getvalue()


def embedded(content):
    return f'<image href="data:image/png;base64,{base64.b64encode(content).decode()}"/>'


def load_with(folder, name):
    data = karelina()
    data["document"]["drawings"] = [{"file": name, "caption": "Чертеж"}]
    return raschet.load(write(folder, data))


def refusal(folder, name):
    with pytest.raises(raschet.DossierError) as failure:
        load_with(folder, name)
    (problem,) = failure.value.problems
    assert problem.field == "document.drawings.0.file"
    return problem.message


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.png", picture(size=(900, 900))[:200], "not a whole PNG"),
        ("a.png", picture("GIF"), "not a whole PNG"),
        ("a.png", picture(mode="1", size=(9000, 9000)), "megapixels"),
        ("a.tif", picture("TIFF", "F"), "save it as RGB"),
        ("a.pdf", picture("PDF")[:200], "not a whole PDF"),
        ("a.svg", SVG.format("<foreignObject/>"), "cannot be printed"),
        ("a.svg", SVG.format("<switch><foreignObject>Клапан</foreignObject><text>Кл...</text></switch>"), "as HTML"),
        ("a.svg", SVG.format("<style>@font-face { src: url(a.woff) }</style>"), "outside itself"),
        ("a.svg", SVG.format("").replace("0 0 9 9", "a b"), "no usable size"),
        ("a.svg", SVG.format("").replace('viewBox="0 0 9 9"', 'width="100%" height="100%"'), "no usable size"),
        ("a.svg", SVG.format("").replace("viewBox", 'width="0" viewBox'), "no usable size"),
        ("a.dwg", b"", "must be a .pdf"),
        ("a.svg", b"<svg", "not a valid SVG"),
        ("a.svg", b"<html/>", "not an SVG"),
        ("a.svg", SVG.format('<image xlink:href="b.png"/>'), "outside itself"),
        ("a.svg", SVG.format('<use href="b.svg#part"/>'), "outside itself"),
        ("a.svg", SVG.format('<rect style="fill: URL(b.svg#p)"/>'), "outside itself"),
        ("a.svg", SVG.format("<style>rect { fill: url('b.svg') }</style>"), "outside itself"),
        ("a.svg", SVG.format('<style>@import "b.css";</style>'), "style sheet"),
        ("a.svg", '<?xml-stylesheet href="b.css"?>' + SVG.format(""), "style sheet"),
        ("a.svg", SVG.format("<script/>"), "cannot be printed"),
        ("a.svg", '<!DOCTYPE svg [<!ENTITY a "b">]>' + SVG.format("&a;"), "entities"),
        ("a.svg", SVG.format(MULTIPLIED), "over 200000 shapes"),
        ("a.svg", SVG.format("<g>" * 200 + "</g>" * 200), "levels deep"),
        ("a.svg", SVG.format('<g id="a"><use href="#a"/></g>'), "levels deep"),
        ("a.svg", SVG.format(embedded(picture(mode="1", size=(9000, 9000)))), "megapixels"),
        ("a.svg", SVG.format(embedded(b"<svg/>")), "not a whole PNG"),
    ],
    ids=lambda item: item[:24] if isinstance(item, str) else "",
)
def test_a_drawing_must_be_whole_and_self_contained(tmp_path, monkeypatch, name, content, message):
    monkeypatch.setattr(ImageFile, "LOAD_TRUNCATED_IMAGES", True)  # as after any PDF in this process
    (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
    assert message in refusal(tmp_path, name)


def test_a_drawing_comes_only_from_the_dossiers_folder(tmp_path):
    (tmp_path / "outside.png").write_bytes(picture())
    folder = tmp_path / "dossiers"
    folder.mkdir()
    (folder / "link.png").symlink_to(tmp_path / "outside.png")
    for name in ("../outside.png", "..\\outside.png", str(tmp_path / "outside.png"), "C:\\a.png", "link.png"):
        assert "folder or below" in refusal(folder, name)


def test_a_drawing_in_a_subfolder_is_found_with_either_slash(tmp_path):
    (tmp_path / "чертежи").mkdir()
    (tmp_path / "чертежи" / "a.SVG").write_text(
        SVG.format('<rect id="r" fill="url(#p)"/><use href="#r"/>' + embedded(picture()))
    )
    record = raschet.calculate(load_with(tmp_path, "чертежи\\a.SVG"))
    assert record.sections[1].blocks[1].plot.file == "чертежи/a.SVG"
    assert record.numbers["figure:drawing-1"] == "1"
    assert record.numbers["figure:flow-path-1"] == "2"
