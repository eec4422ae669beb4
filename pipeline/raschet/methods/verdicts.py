"""A record's verdict in words."""

from raschet.record.record import Verdict
from raschet.system.messages import Message


def verdict_words(verdict: Verdict, *, has_warnings: bool = False) -> Message:
    if verdict == "valid" and has_warnings:
        return Message("the calculation is valid, with reservations")
    return {
        "suitable": Message("suitable"),
        "suitable-with-reservations": Message("suitable with reservations"),
        "not-suitable": Message("not suitable"),
        "valid": Message("the calculation is valid"),
        "not-valid": Message("the calculation is not valid"),
    }[verdict]
