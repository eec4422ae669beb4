import json
from collections import Counter
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from raschet.dossier.yaml.rewriting import rewritten, settled
from raschet.dossier.yaml.tree import parse
from raschet.web.drafts import marked
from tests.support.dossiers import EXAMPLES, KARELINA, changed

LIST = """\
rows:   # список
  # о первой
  - a: 1      # один
    b: 2
  # о второй
  - {a: 0,5, b: 3}  # в скобках
  -   a: 7
# в конце
"""


def data_of(text):
    return marked(parse("", text if isinstance(text, bytes) else text.encode()).data)


def after(text, changes):
    return rewritten(text.encode(), changed(data_of(text), changes)).decode()


def comments(content):
    return Counter(line.rpartition("#")[2] for line in content.decode().splitlines() if "#" in line)


def test_one_value_changes_one_line_and_its_comment_keeps_its_column():
    text = KARELINA.read_text("utf-8")
    expected = text.replace("0,027   ", "0,0315  ").replace("63 мм", "0,07 м")
    assert after(text, {"friction_factor": "0,0315", "elements.2.length": "0,07 м"}) == expected


def test_nothing_changed_is_nothing_written():
    content = b"\xef\xbb\xbfa:   1\r\nb: >\n  x\n  y\n"
    assert rewritten(content, data_of(content)) == content


@pytest.mark.parametrize(
    ("changes", "old", "new"),
    [
        ({"rows.0.a": None}, "  - a: 1      # один\n    b: 2", "    # a: 1      # один\n  - b: 2"),
        ({"rows.0.c": "x: y"}, "    b: 2\n", '    b: 2\n    c: "x: y"\n'),
        ({"rows.1.b": "4"}, "{a: 0,5, b: 3}", '{a: "0,5", b: 4}'),
        ({"rows.2.b": "8"}, "a: 7\n", "a: 7\n      b: 8\n"),
        ({"rows.1": None}, "  - {a", "  # - {a"),
        ({"rows.2": None}, "  -   a: 7\n", ""),
    ],
)
def test_edits_of_a_list(changes, old, new):
    assert after(LIST, changes) == LIST.replace(old, new)


def test_a_row_takes_its_comments_along():
    data = data_of(LIST)
    data["rows"] = [data["rows"][1], {"a": "9"}, data["rows"][0], data["rows"][2]]
    lines = LIST.splitlines()
    assert rewritten(LIST.encode(), data).decode().splitlines() == [
        lines[0], *lines[4:6], "  - a: 9", *lines[1:4], *lines[6:],
    ]  # fmt: skip


def test_an_anchor_is_written_out_only_when_it_must_be():
    text = "# верх\na: &one\n  x: 1  # икс\nb: *one\nc:\n  <<: *one\n  y: 2\nd: 3\n"
    assert after(text, {"d": "4"}) == text.replace("d: 3", "d: 4")
    result = after(text, {"a.x": "5"})
    assert parse("", result.encode()).data == {"a": {"x": "5"}, "b": {"x": "1"}, "c": {"x": "1", "y": "2"}, "d": "3"}
    assert comments(result.encode()) == comments(text.encode())


@pytest.mark.parametrize(("codec", "line_end"), [("cp1251", "\r\n"), ("utf-16", "\r\n"), ("utf-8-sig", "\n")])
def test_the_encoding_and_the_line_ends_stay(codec, line_end):
    text = f"# Клапан{line_end}name: Задвижка{line_end}"
    assert rewritten(text.encode(codec), {"name": "Кран"}) == text.replace("Задвижка", "Кран").encode(codec)
    assert parse("", rewritten(text.encode(codec), {"name": "5 м³"})).data == {"name": "5 м³"}


def test_json_stays_json():
    assert json.loads(rewritten(b'{"format": 1, "a": "010"}', {"format": "1", "a": "010", "b": ["0.5", "я"]})) == {
        "format": 1, "a": "010", "b": [0.5, "я"],
    }  # fmt: skip


@settings(max_examples=40)
@given(st.text() | st.text("a1 :#-,'\"[]{}&*!|>%@`~?\n\t\u00a0", max_size=6) | st.text("ab #:", min_size=110))
def test_any_text_reads_back(text):
    for base in (LIST, '{"rows": [{"a": 1}, {"a": 2}]}'):
        data = changed(data_of(base), {"rows.0.a": text, "rows.1.a": text, "new": [text]})
        assert settled(parse("", rewritten(base.encode(), data)).data) == settled(data)


def containers(data):
    if isinstance(data, dict | list):
        yield data
        for inner in data.values() if isinstance(data, dict) else data:
            yield from containers(inner)


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_random_edits_keep_every_comment_and_every_other_line(path):
    content = path.read_bytes()
    for random in map(Random, range(6)):
        data = data_of(content)
        for _ in range(3):
            owner = random.choice([one for one in containers(data) if len(one) > 2])
            key = random.choice([k for k in owner if k != "$row"] if isinstance(owner, dict) else range(len(owner)))
            if random.random() < 0.3:
                del owner[key]
            elif isinstance(owner, list):
                owner.insert(random.randrange(len(owner)), random.choice([owner.pop(key), {"new": "1,5 м"}]))
            else:
                owner[random.choice([key, "new"])] = random.choice(["2,5 т/ч", ["1", "2"], {"a": "б"}])
        result = rewritten(content, data)
        assert settled(parse("", result).data) == settled(data)
        assert comments(result) == comments(content)
        blank_lines = [text.count(b"\n\n") for text in (content, result)]
        assert blank_lines[1] >= blank_lines[0] - 3  # it was not written afresh
