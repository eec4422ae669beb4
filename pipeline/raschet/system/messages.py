"""Messages to the user, in English and in Russian."""

from __future__ import annotations

import errno
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from string import Formatter
from typing import Any, Self

from raschet.system.digits import russian as russian_digits

_FORMATTER = Formatter()
_EXPONENT = re.compile(r"e\+?(-?)0*(?=[0-9])")


@dataclass(frozen=True)
class OnPage:
    """In a form, a field goes by its title and a choice by its label, and a message may have words of its own."""

    titles: Mapping[str, str]
    label_of: Callable[[str], str]


class Message(str):
    """A template of the catalogue with its arguments. As a string it is the English.

    An f-string would keep only that English, so a message goes into another as its argument, or by `+`.
    """

    template: str
    arguments: Mapping[str, object]

    def __new__(cls, template: str, /, **arguments: object) -> Self:
        kept = {name: _kept(argument) for name, argument in arguments.items()}
        message = super().__new__(cls, template.format(**kept))
        message.template, message.arguments = template, kept
        return message

    def __reduce__(self) -> tuple[Any, ...]:
        return str.__new__, (type(self), str.__str__(self)), self.__dict__

    def __str__(self) -> Self:
        return self

    def __add__(self, other: str) -> Message:
        return Message("{first}{second}", first=self, second=other)

    def __radd__(self, other: str) -> Message:
        return Message("{first}{second}", first=other, second=self)

    def russian(self, page: OnPage | None = None) -> str:
        wording = (page and translation(self.template, "page")) or translation(self.template) or self.template
        styles = {name: (style, how) for _, name, style, how in _FORMATTER.parse(self.template) if name}
        return "".join(
            text + (_in_russian(self.arguments[name], *styles[name], page) if name else "")
            for text, name, _, _ in _FORMATTER.parse(wording)
        )


class Worded(Message):
    """One whose Russian does not come from the catalogue: a unit, a title, or a message that was stored."""

    def __new__(cls, english: str, russian: str) -> Self:
        return super().__new__(cls, "{english}", english=english, russian=russian)

    def russian(self, page: OnPage | None = None) -> str:
        return str(self.arguments["russian"])


class FieldName(Message):
    def __new__(cls, name: str) -> Self:
        return super().__new__(cls, "{name}", name=name)

    def russian(self, page: OnPage | None = None) -> str:
        return f"«{page.titles.get(self, self)}»" if page else super().russian()


class Choice(Message):
    def __new__(cls, word: str) -> Self:
        return super().__new__(cls, "{word}", word=word)

    def russian(self, page: OnPage | None = None) -> str:
        return f"«{page.label_of(self) if page else self}»"


def verbatim(text: object) -> Message:
    """A name, or other text that is the same in any language."""
    return text if isinstance(text, Message) else Message("{text}", text=text)


def at(place: object, message: str) -> Message:
    return Message("{place}: {message}", place=place, message=message)


def as_message(english: str) -> Message:
    """For a template without arguments that was kept as a plain string, as in a stored record or a field's help."""
    return english if isinstance(english, Message) else Message(english.replace("{", "{{").replace("}", "}}"))


def joined(separator: str, parts: Iterable[str]) -> Message:
    named = {f"part{index}": part for index, part in enumerate(parts)}
    return Message(separator.join(f"{{{name}}}" for name in named), **named)


def reason(error: BaseException) -> Message:
    """What a library says of it stays in that library's English."""
    if isinstance(error, OSError) and error.strerror:
        own = error.strerror if isinstance(error.strerror, Message) else _os_reasons().get(error.errno or 0)
        return own or verbatim(error.strerror.lower())
    return verbatim(str(error))


def translation(template: str, context: str = "") -> str | None:
    return catalogue().get((context, template))


@cache
def catalogue() -> dict[tuple[str, str], str]:
    """The Russian of each template, by its context and itself. English never loads it."""
    from babel.messages.pofile import read_po

    with files("raschet.system").joinpath("ru.po").open("rb") as file:
        return {(entry.context or "", str(entry.id)): str(entry.string) for entry in read_po(file) if entry.id}


def _kept(argument: object) -> object:
    if isinstance(argument, BaseException):
        return reason(argument)
    return argument if isinstance(argument, str | int | float) or hasattr(argument, "strftime") else str(argument)


def _in_russian(argument: object, style: str | None, conversion: str | None, page: OnPage | None) -> str:
    if isinstance(argument, Message):
        return argument.russian(page)
    text = format(_FORMATTER.convert_field(argument, conversion), style or "")
    is_number = isinstance(argument, int | float) and text[-1:].isdigit()
    return russian_digits(_EXPONENT.sub(r"e\1", text)) if is_number else text


def _os_reasons() -> dict[int, Message]:
    return {
        errno.ENOENT: Message("no such file or directory"),
        errno.EACCES: Message("permission denied"),
        errno.EPERM: Message("operation not permitted"),
        errno.ENOSPC: Message("no space left on device"),
        errno.EROFS: Message("read-only file system"),
        errno.EISDIR: Message("is a directory"),
        errno.ENOTDIR: Message("not a directory"),
        errno.EEXIST: Message("file exists"),
        errno.ENAMETOOLONG: Message("file name too long"),
        errno.EADDRINUSE: Message("address already in use"),
        errno.EIO: Message("input or output error"),
    }
