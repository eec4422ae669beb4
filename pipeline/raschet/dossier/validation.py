"""Validate a YAML tree against a model, and word pydantic's errors for the person who typed it."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any, Literal, TypeVar, get_args, get_origin

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from raschet.dossier.choices import Labels, with_plain_choices
from raschet.dossier.errors import DossierError, FieldErrors, spelling_hint, suggestion
from raschet.dossier.fields import Model
from raschet.dossier.structure import slot_of
from raschet.dossier.yaml.tree import YamlTree, join
from raschet.system.messages import Message, Worded, reason

_ModelT = TypeVar("_ModelT", bound=Model)

_GROUP = Message("expected a group of fields, each on its own line as 'name: value'")
_MISSING = Message("is required; add it")
_BOOLEAN = Message("expected true or false")
_MESSAGES: dict[str, Callable[[dict[str, Any]], Message]] = {
    "missing": lambda _: _MISSING,
    "model_type": lambda _: _GROUP,
    "model_attributes_type": lambda _: _GROUP,
    "dict_type": lambda _: _GROUP,
    "tuple_type": lambda _: Message("expected a list, each item on its own line after '- '"),
    "string_type": lambda _: Message("expected text; if it starts with '[' or '{{', or holds ': ', put it in quotes"),
    "string_too_long": lambda limits: Message(
        "is over {max_length} characters; shorten it", max_length=limits["max_length"]
    ),
    "string_too_short": lambda _: Message("is empty; fill it in"),
    "too_long": lambda limits: Message("has over {max_length} items", max_length=limits["max_length"]),
    "too_short": lambda limits: Message(
        "has too few items; it needs at least {min_length}", min_length=limits["min_length"]
    ),
    "greater_than_equal": lambda limits: Message("must be at least {least}", least=limits["ge"]),
    "less_than_equal": lambda limits: Message("must be at most {most}", most=limits["le"]),
    "bool_parsing": lambda _: _BOOLEAN,
    "bool_type": lambda _: _BOOLEAN,
}


def validate(model: type[_ModelT], tree: YamlTree, labels: Labels | None = None) -> _ModelT:
    try:
        return model.model_validate(with_plain_choices(tree.data, slot_of(model), labels))
    except ValidationError as failure:
        faults = [fault for error in failure.errors() for fault in _faults(model, error, labels or {})]
    raise DossierError([tree.problem(path, message) for path, message in faults])


def _faults(model: type[Model], error: ErrorDetails, labels: Labels) -> Iterator[tuple[str, Message]]:
    path, owner = _locate(model, error["loc"])
    context, kind = error.get("ctx", {}), error["type"]
    cause = context.get("error")
    if kind == "too_short" and len(error["input"]) >= context["min_length"]:
        return  # the items are there, and their own errors are reported
    if isinstance(cause, FieldErrors):
        yield from ((join(path, field), message) for field, message in cause.messages.items())
    elif kind == "extra_forbidden":
        yield path, _unknown_field(str(error["loc"][-1]), error["input"], owner)
    elif error["input"] is None and kind != "missing":
        yield path, Message("is empty; fill it in, or remove the line if the field is optional")
    elif cause:
        yield path, reason(cause)
    elif kind == "literal_error":
        yield path, Message("expected {choices}", choices=_choices(context["expected"], labels, owner))
    elif kind == "union_tag_not_found":
        yield join(path, context["discriminator"].strip("'")), _MISSING
    elif kind == "union_tag_invalid":
        choices = context["expected_tags"].replace("'", "").split(", ")
        message = Message("unknown kind '{tag}'; {hint}", tag=context["tag"], hint=suggestion(context["tag"], choices))
        yield join(path, context["discriminator"].strip("'")), message
    else:
        yield path, _MESSAGES[kind](context) if kind in _MESSAGES else Message("is not valid: {msg}", msg=error["msg"])


def _choices(expected: str, labels: Labels, owner: type[Model]) -> Message:
    """pydantic lists them in English."""

    def in_russian(word: re.Match[str]) -> str:
        label = labels.get(f"{owner.__name__}.{word[1]}") or labels.get(word[1])
        return f"«{label}»" if label else word[0]

    return Worded(expected, re.sub(r"'([^']*)'", in_russian, re.sub(r"\bor\b(?= ')", "или", expected)))


def _unknown_field(name: str, content: object, owner: type[Model]) -> Message:
    if content is None and name[:1].isdigit():
        return Message("a comma inside {{ }} has cut a number in two; remove the space after it")
    if content is None and ":" in name:
        return Message("needs a space after the colon")
    if content is None and not name.isascii():
        return Message("a comma inside {{ }} has cut a text in two; put the text in quotes")
    return Message("unknown field; {hint}", hint=spelling_hint(name, owner.model_fields))


def _locate(model: type[Model], location: Sequence[int | str]) -> tuple[str, type[Model]]:
    """The field's path without the union tags that pydantic puts in it, and the model that holds it."""
    path, owner, candidates = "", model, [model]
    for part in location:
        if isinstance(part, str) and len(candidates) > 1:
            candidates = [candidate for candidate in candidates if part in _tags(candidate)]
            continue
        path = join(path, part)
        if isinstance(part, str) and candidates:
            owner = candidates[0]
            slot = slot_of(owner).field(part)
            candidates = (slot.item or slot).models if slot else []
    return path, owner


def _tags(model: type[Model]) -> Iterator[object]:
    for field in model.model_fields.values():
        if get_origin(field.annotation) is Literal:
            yield from get_args(field.annotation)
