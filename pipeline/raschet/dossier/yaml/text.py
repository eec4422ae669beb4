"""YAML or JSON text to YAML's nodes, with syntax errors that say how to mend them."""

import json
import re
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.composer import Composer
from ruamel.yaml.error import MarkedYAMLError
from ruamel.yaml.nodes import Node
from ruamel.yaml.reader import ReaderError

from raschet.dossier.errors import DossierError, Problem
from raschet.system.messages import Message, Worded

MAX_VALUES = 30_000
MAX_DEPTH = 20
TOO_MANY = Message("over {max_values} values, counting each use of an alias", max_values=MAX_VALUES)
TOO_DEEP = Message("nested over {max_depth} levels deep", max_depth=MAX_DEPTH)

_HINTS = {  # by the parser's words
    "mapping values are not allowed": Message("check the indent, and put text that holds ': ' in quotes"),
    "sequence entries are not allowed": Message("a list starts on the next line, and a minus takes no space after it"),
    "found character '\\t'": Message("indent with spaces, not tabs"),
    "but found another document": Message("keep one dossier in a file"),
    "could not find expected ':'": Message("write a field as 'name: value', with a space after the colon"),
    "found undefined alias": Message("if the text starts with '*', put the whole value in quotes"),
    "that cannot start any token": Message("put the whole value in quotes"),
    "but found '<scalar>'": Message("if only a part of the value is quoted, put the whole value in quotes"),
    "expected URI": Message("if the text starts with '!', put the whole value in quotes"),
    "found unknown escape": Message("write a path with '/', or in single quotes"),
}
_CONTEXTS: dict[str, Message] = {
    context: context
    for context in (
        Message("while scanning a quoted scalar"),
        Message("while parsing a flow mapping"),
        Message("while parsing a flow sequence"),
        Message("while parsing a block mapping"),
        Message("while parsing a block collection"),
    )
}
_WIDE_SPACE = "\u00a0\u2000-\u200a\u202f"
_LEAD = re.compile(rf"^(?:[ {_WIDE_SPACE}]|-(?=[ {_WIDE_SPACE}]))*(?:\w+[{_WIDE_SPACE}]*:[{_WIDE_SPACE}]*)?", re.M)
_INDENTING_TABS = re.compile(r"(^ *\t[ \t]*(?=[^\s#]))|\t", re.M)


def is_json(text: str) -> bool:
    try:
        return isinstance(json.loads(text), dict)
    except (ValueError, RecursionError):
        return False


def with_plain_spaces(text: str) -> str:
    """Tabs and the spaces of word processors become plain ones, except where a tab leaves the indent in doubt."""
    if is_json(text):
        return text.replace("\t", " ")
    text = _INDENTING_TABS.sub(lambda match: match[1] or " ", text)
    return _LEAD.sub(lambda match: re.sub(r"\s", " ", match[0]), text)


def compose(file: str, text: str) -> Node | None:
    yaml = YAML(typ="safe", pure=True)
    yaml.Composer = _LimitedComposer
    try:
        root: Node | None = yaml.compose(text)
    except _OverLimit as error:
        raise DossierError([Problem(file, error.args[0], "", error.args[1])]) from None
    except MarkedYAMLError as error:
        raise DossierError(_dash_problems(file, text, error) or [_syntax_problem(file, error)]) from None
    except ReaderError as error:
        line = text.count("\n", 0, error.position) + 1
        raise DossierError([Problem(file, line, "", Message("a control character; save as plain text"))]) from None
    except (AssertionError, ValueError, OverflowError) as error:  # a bad %YAML line or escape
        raise DossierError([Problem(file, 1, "", Message("not valid YAML: {error}", error=str(error)))]) from None
    return root


class _OverLimit(Exception):
    pass


class _LimitedComposer(Composer):
    """Stops at a limit, rather than after the whole file."""

    def __init__(self, loader: Any = None) -> None:
        super().__init__(loader)
        self.warn_double_anchors = False
        self._level = self._values = 0

    def compose_node(self, parent: Any, index: Any) -> Any:
        self._level += 1
        self._values += index is not None  # a key has none
        if self._level > MAX_DEPTH + 1 or self._values > MAX_VALUES:
            line = self.parser.peek_event().start_mark.line + 1
            raise _OverLimit(line, TOO_MANY if self._values > MAX_VALUES else TOO_DEEP)
        node = super().compose_node(parent, index)
        self._level -= 1
        return node


def mistyped_item(text: str) -> Message | None:
    """Why a line that was meant to open an item of a list does not."""
    if re.match(r"[‐‑‒–—−] ?[A-Za-z_{]", text):
        return Message("starts with a dash; an item of a list starts with a hyphen and a space, '- '")
    return Message("needs a space after the hyphen") if re.match(r"-[A-Za-z_{]", text) else None


def _dash_problems(file: str, text: str, error: MarkedYAMLError) -> list[Problem]:
    """The parser trips on such a line or on the next, and speaks of something else."""
    lines = [(number, line.strip()) for number, line in enumerate(text.split("\n"), 1) if line.strip()]
    near = [line for line in lines if error.problem_mark and line[0] <= error.problem_mark.line + 1][-2:]
    if not any(mistyped_item(line) for _, line in near):
        return []
    return [Problem(file, number, "", message) for number, line in lines if (message := mistyped_item(line))]


def _syntax_problem(file: str, error: MarkedYAMLError) -> Problem:
    said = str(error.problem)
    hint = next((hint for sign, hint in _HINTS.items() if sign in said), None)
    mark, message = error.problem_mark, Message("not valid YAML: {said}", said=said)
    if "could not find expected" in said:  # noticed only on the next line
        mark = error.context_mark
    elif not hint and error.context_mark:
        message = Message(
            "not valid YAML: {context} from line {line}, {said}",
            context=_CONTEXTS.get(error.context) or Worded(str(error.context), "ошибка в записи, начатой"),
            line=error.context_mark.line + 1,
            said=said,
        )
        if " flow " in f"{error.context} {said}":
            hint = Message("inside {{ }} and [ ], put text that holds ': ' or a bracket in quotes")
    return Problem(file, mark.line + 1 if mark else 1, "", message + "; " + hint if hint else message)
