"""Add the next change to a dossier, and leave every other byte of it as it is."""

import copy
import datetime
import json
import os
import re
from contextlib import suppress
from pathlib import Path
from typing import Any

from ruamel.yaml.nodes import MappingNode, Node, ScalarNode

from raschet.building import running
from raschet.dossier.document import Revision
from raschet.dossier.encoding import decode_with_codec
from raschet.dossier.errors import DossierError, Problem, refusal
from raschet.dossier.validation import validate
from raschet.dossier.yaml.text import compose, is_json, with_plain_spaces
from raschet.dossier.yaml.tree import YamlTree, parse
from raschet.dossier.yaml.writing import line_end_of, reads_back
from raschet.system.messages import Message
from raschet.system.storage import write_together

_Fields = list[tuple[str, str]]  # as they are to be written


def revise(path: Path, notice: str, reason: str, date: str | None) -> Revision:
    """Raises DossierError, and OSError where the file cannot be written."""
    dossier = running.load(path)
    earlier = dossier.model.document.revisions
    typed = {"number": str(earlier[-1].number + 1 if earlier else 1), "notice": notice, "reason": reason}
    change = _validated(typed | {"date": f"{datetime.date.today():%d.%m.%Y}" if date is None else date})
    if earlier and change.notice == earlier[-1].notice:
        raise refusal(
            path,
            Message(
                "change {earlier} already has the notice '{notice}'", earlier=earlier[-1].number, notice=change.notice
            ),
        )
    if earlier and change.date < earlier[-1].date:
        raise refusal(
            path,
            Message(
                "change {earlier} is dated later, {date:%d.%m.%Y}; check --date",
                earlier=earlier[-1].number,
                date=earlier[-1].date,
            ),
        )
    fields = {
        "number": typed["number"],
        "notice": change.notice,
        "date": f"{change.date:%d.%m.%Y}",
        "reason": change.reason,
    }
    content = _with_change(dossier.content, fields)
    if not _holds_just_that(dossier.content, content, fields):
        raise refusal(
            path, Message("its layout leaves no safe place for the change; add it to document.revisions by hand")
        )
    if not os.access(path, os.W_OK) or path.read_bytes() != dossier.content:
        raise refusal(path, Message("is read-only, or was saved meanwhile; nothing was written"))
    write_together({path.resolve(): content})
    return change


def _validated(typed: dict[str, str]) -> Revision:
    try:
        return validate(Revision, YamlTree("", typed))
    except DossierError as error:
        raise DossierError(Problem(f"--{fault.field}", None, "", fault.message) for fault in error.problems) from None


def _holds_just_that(before: bytes, after: bytes, fields: dict[str, str]) -> bool:
    expected = copy.deepcopy(parse("", before).data)
    expected["document"]["revisions"] = [*expected["document"].get("revisions", []), fields]
    with suppress(DossierError):
        tree = parse("", after)
        return bool(tree.data == expected and not tree.problems)
    return False


def _with_change(content: bytes, fields: dict[str, str]) -> bytes:
    text, codec, mark = decode_with_codec(content)
    plain = with_plain_spaces(text)  # of the same length
    document = _child(compose("", plain), "document")
    if not document:
        return content
    revisions = _child(document, "revisions")
    in_json = is_json(plain)
    line_end = line_end_of(text)
    if (revisions or document).flow_style:
        at, addition = _in_brackets(
            text, document, revisions, _written(fields, codec, in_json, in_brackets=True), in_json
        )
    else:
        at, addition = _on_own_lines(text, document, revisions, _written(fields, codec, in_json, in_brackets=False))
    return mark + (text[:at] + addition.replace("\n", line_end) + text[at:]).encode(codec)


def _child(node: Node | None, name: str) -> Any:
    pairs = node.value if isinstance(node, MappingNode) else []
    return next((value for key, value in pairs if key.value.strip() == name), None)


def _written(fields: dict[str, str], codec: str, in_json: bool, *, in_brackets: bool) -> _Fields:
    def scalar(name: str, text: str) -> str:
        fits = text.encode(codec, "replace").decode(codec) == text
        if name == "number" or (fits and not (in_json or in_brackets) and reads_back(text)):
            return text
        letters = json.dumps(text, ensure_ascii=False)
        return "".join(c if c.encode(codec, "ignore") else json.dumps(c)[1:-1] for c in letters)

    return [(f'"{name}"' if in_json else name, scalar(name, text)) for name, text in fields.items()]


def _in_brackets(text: str, document: Node, revisions: Node | None, fields: _Fields, in_json: bool) -> tuple[int, str]:
    item = "{" + ", ".join(f"{name}: {value}" for name, value in fields) + "}"
    if revisions and not revisions.value:
        return revisions.end_mark.index - 1, item
    first, last = (revisions.value[-1],) * 2 if revisions else document.value[-1]
    lead = re.split(r"[\r\n]", text[: first.start_mark.index])[-1]
    gap = f"\n{lead}" if lead.isspace() else " "
    name = '"revisions"' if in_json else "revisions"
    return last.end_mark.index, f",{gap}{item if revisions else f'{name}: [{item}]'}"


def _on_own_lines(text: str, document: Node, revisions: Node | None, fields: _Fields) -> tuple[int, str]:
    indent = document.value[0][0].start_mark.column
    if revisions:
        dash = revisions.start_mark.column
        lines, hang = [], max(revisions.value[-1].start_mark.column - dash, 2)
    else:
        dash, hang = 2 * indent, 2
        lines = [" " * indent + "revisions:"]
    for index, (name, value) in enumerate(fields):
        lines.append(" " * dash + ("" if index else "-").ljust(hang) + f"{name}: {value}")
    end = len(text[: _last_leaf(revisions or document).end_mark.index].rstrip())  # a block of text takes its line end
    rest_of_line = re.compile(r"[^\r\n]*").match(text, end)
    return rest_of_line.end() if rest_of_line else end, "".join(f"\n{line}" for line in lines)


def _last_leaf(node: Node) -> Node:
    if isinstance(node, ScalarNode) or node.flow_style:  # type: ignore[attr-defined]
        return node
    return _last_leaf(node.value[-1][1] if isinstance(node, MappingNode) else node.value[-1])
