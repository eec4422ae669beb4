"""The bytes of a text file to its text."""

import codecs
import re

from raschet.system.messages import Message

_MARKS = (  # UTF-32's mark begins as UTF-16's does
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
_RUSSIAN = "A-Za-zА-Яа-яЁё\u00a0№°·"
_CODE_PAGES = {  # with what a Russian text may hold in each
    "cp1251": re.compile(f"[{_RUSSIAN}ІіЇїЄєҐґЎў«»„“”‘’–—…•±§µ©®™€\u00ad]+"),
    "cp866": re.compile(f"[{_RUSSIAN}]+"),
    "koi8-r": re.compile(f"[{_RUSSIAN}²]+"),
}
_NOT_ASCII_WORD = re.compile(rb"(?<![A-Za-z\x80-\xff])[A-Za-z]*[\x80-\xff][A-Za-z\x80-\xff]*")
_UNLIKE_LATIN = "[бгджзийлпфцчшщъыьэюяёБГДЖЗИЙЛПФЦЧШЩЪЫЬЭЮЯЁ№ІіЇїЄєҐґЎў]"
_STRANGE = re.compile(
    r"[а-я][А-Я]{2}|[а-я]Ё"  # as where one code page is read as another
    rf"|[A-Za-z][a-z]{_UNLIKE_LATIN}|{_UNLIKE_LATIN}[a-z]{{2}}|^[a-z]{_UNLIKE_LATIN}$"  # or a Western one as Russian
)
_MOST_STRANGE = 0.2  # of the words that are not ASCII


class NotText(ValueError):
    def __init__(self, line: int, message: Message) -> None:
        super().__init__(message)
        self.line = line


def decode(content: bytes) -> str:
    return decode_with_codec(content)[0]


def decode_with_codec(content: bytes) -> tuple[str, str, bytes]:
    """The text, and the codec and byte-order mark that give the bytes back.

    A code page is not marked in the file, so it is taken only if the text then reads as Russian.
    """
    mark, encoding = next((pair for pair in _MARKS if content.startswith(pair[0])), (b"", _bare_utf16(content)))
    try:
        return content[len(mark) :].decode(encoding or "utf-8"), encoding or "utf-8", mark
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
    if encoding:
        raise NotText(line, Message("damaged {encoding} text; save the file again as UTF-8", encoding=encoding.upper()))
    words = set(_NOT_ASCII_WORD.findall(content))
    if b"\0" not in content and not _is_mostly_utf8(words):
        for page, alphabet in _CODE_PAGES.items():
            read = [word.decode(page, "replace") for word in words]
            strange = sum(bool(_STRANGE.search(word)) for word in read)
            if all(map(alphabet.fullmatch, read)) and strange <= _MOST_STRANGE * len(words):
                return content.decode(page), page, b""
    raise NotText(line, Message("not UTF-8, nor Russian text in Windows-1251; save the file as UTF-8"))


def _bare_utf16(content: bytes) -> str | None:
    even, odd = (content[start:400:2].count(0) for start in (0, 1))
    if max(even, odd) > 4 * min(even, odd) + 2:  # half of each ASCII character is zero
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _is_mostly_utf8(words: set[bytes]) -> bool:
    """A UTF-8 file with a few foreign bytes would otherwise pass for a code page."""
    return 2 * sum("\ufffd" not in word.decode("utf-8", "replace") for word in words) > len(words)
