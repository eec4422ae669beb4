"""Validate a YAML tree against a model, and word pydantic's errors for the person who typed it."""

from collections.abc import Iterator, Sequence
from typing import Literal, TypeVar, get_args, get_origin

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from raschet.dossier.choices import with_plain_choices
from raschet.dossier.errors import DossierError, FieldErrors, suggestion
from raschet.dossier.fields import Model
from raschet.dossier.structure import slot_of
from raschet.dossier.yaml.tree import YamlTree, join

_ModelT = TypeVar("_ModelT", bound=Model)

_GROUP = "expected a group of fields, each on its own line as 'name: value'"
_MESSAGES = {
    "missing": "is required; add it",
    "model_type": _GROUP,
    "model_attributes_type": _GROUP,
    "tuple_type": "expected a list, each item on its own line after '- '",
    "string_type": "expected text; if it starts with '[' or '{{', or holds ': ', put it in quotes",
    "string_too_long": "is over {max_length} characters; shorten it",
    "string_too_short": "is empty; fill it in",
    "too_long": "has over {max_length} items",
    "too_short": "has too few items; it needs at least {min_length}",
    "greater_than_equal": "must be at least {ge}",
    "less_than_equal": "must be at most {le}",
    "bool_parsing": "expected true or false",
    "bool_type": "expected true or false",
    "literal_error": "expected {expected}",
}


def validate(model: type[_ModelT], tree: YamlTree) -> _ModelT:
    try:
        return model.model_validate(with_plain_choices(tree.data, slot_of(model)))
    except ValidationError as failure:
        faults = [fault for error in failure.errors() for fault in _faults(model, error)]
    raise DossierError([tree.problem(path, message) for path, message in faults])


def _faults(model: type[Model], error: ErrorDetails) -> Iterator[tuple[str, str]]:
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
        yield path, "is empty; fill it in, or remove the line if the field is optional"
    elif cause:
        yield path, str(cause)
    elif kind == "union_tag_not_found":
        yield join(path, context["discriminator"].strip("'")), _MESSAGES["missing"]
    elif kind == "union_tag_invalid":
        choices = context["expected_tags"].replace("'", "").split(", ")
        message = f"unknown kind '{context['tag']}'; {suggestion(context['tag'], choices)}"
        yield join(path, context["discriminator"].strip("'")), message
    else:
        yield path, _MESSAGES[kind].format(**context) if kind in _MESSAGES else error["msg"]


def _unknown_field(name: str, content: object, owner: type[Model]) -> str:
    if content is None and name[:1].isdigit():
        return "a comma inside { } has cut a number in two; remove the space after it"
    if content is None and ":" in name:
        return "needs a space after the colon"
    if content is None and not name.isascii():
        return "a comma inside { } has cut a text in two; put the text in quotes"
    return f"unknown field; {suggestion(name, owner.model_fields)}"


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
