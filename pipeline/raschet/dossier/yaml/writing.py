"""Data to YAML that reads back as the same text."""

import json
import re
import textwrap
from contextlib import suppress
from functools import lru_cache
from typing import Any

from raschet.dossier.errors import DossierError
from raschet.dossier.yaml.tree import parse

_WIDTH = 100
_JSON_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]{0,8})(?:\.[0-9]{0,5}[1-9])?")


@lru_cache(maxsize=4096)  # the rows of a list share most of their texts
def reads_back(text: str) -> bool:
    """Whether it needs no quotes."""
    with suppress(DossierError):
        tree = parse("", f"a: {text}\nb:\n- {text}".encode())
        return bool(tree.data == {"a": text, "b": [text]} and not tree.problems)
    return False


def line_end_of(text: str) -> str:
    return next(iter(re.findall(r"\r\n?|\n", text)), "\n")


def on_one_line(content: Any, *, in_brackets: bool = False) -> str:
    if isinstance(content, dict):
        pairs = (": ".join(on_one_line(part, in_brackets=True) for part in pair) for pair in content.items())
        return f"{{{', '.join(pairs)}}}"
    if isinstance(content, list):
        return f"[{', '.join(on_one_line(item, in_brackets=True) for item in content)}]"
    if content is None:
        return "null"
    return scalar(content, in_brackets=in_brackets)


def scalar(text: str, *, in_brackets: bool = False, in_json: bool = False, codec: str = "utf-8") -> str:
    """What the file's code page cannot hold is escaped."""
    fits = text.encode(codec, "replace").decode(codec) == text
    is_cut = in_brackets and re.search(r"[][{},?]", text)
    if fits and not (in_json or is_cut) and reads_back(text):
        return text
    letters = json.dumps(text, ensure_ascii=False)
    return "".join(c if c.isprintable() and c.encode(codec, "ignore") else _escaped(c, in_json) for c in letters)


def field_lines(name: str, content: Any, indent: int) -> list[str]:
    lead = " " * indent + on_one_line(name) + ":"
    if content and isinstance(content, dict | list):
        return [lead, *block_lines(content, indent + 2)]
    if isinstance(content, str) and _is_paragraphs(content):
        lines = (" " * (indent + 2) * bool(line) + line for line in content.splitlines())
        return [f"{lead} |" + "-" * (not content.endswith("\n")), *lines]
    if isinstance(content, str) and len(lead + content) > _WIDTH and content.isprintable() and "  " not in content:
        folded = textwrap.wrap(content, _WIDTH - indent - 2, break_long_words=False, break_on_hyphens=False)
        return [f"{lead} >-", *(" " * (indent + 2) + line for line in folded)]
    return [f"{lead} {on_one_line(content)}"]


def _is_paragraphs(text: str) -> bool:
    body = text.removesuffix("\n")
    return "\n" in body and body == body.strip() and body.replace("\n", "").isprintable()


def item_lines(content: Any, indent: int) -> list[str]:
    if not (content and isinstance(content, dict)):
        return [" " * indent + f"- {on_one_line(content)}"]
    first, *rest = block_lines(content, indent + 2)
    return [" " * indent + f"- {first.lstrip()}", *rest]


def block_lines(content: dict[str, Any] | list[Any], indent: int) -> list[str]:
    if isinstance(content, dict):
        return [line for name, inner in content.items() for line in field_lines(name, inner, indent)]
    return [line for item in content for line in item_lines(item, indent)]


def as_json(data: Any) -> str:
    def typed(content: Any) -> Any:
        if isinstance(content, dict):
            return {name: typed(inner) for name, inner in content.items()}
        if isinstance(content, list):
            return [*map(typed, content)]
        is_bare = content in ("true", "false") or _JSON_NUMBER.fullmatch(content or "")
        return json.loads(content) if is_bare and json.dumps(json.loads(content)) == content else content

    text = json.dumps(typed(data), ensure_ascii=False, indent=2)
    return re.sub("[\x7f-\x9f\u2028\u2029\ufffe\uffff]", lambda match: _escaped(match[0], in_json=True), text) + "\n"


def _escaped(character: str, in_json: bool) -> str:
    if ord(character) < 0x10000:
        return f"\\u{ord(character):04x}"
    return json.dumps(character)[1:-1] if in_json else f"\\U{ord(character):08x}"
