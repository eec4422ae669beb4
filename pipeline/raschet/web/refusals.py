"""What the page will not do, and why."""


class Refusal(Exception):
    """The message is in Russian, for the user."""

    status = 422


class Conflict(Refusal):
    """The file on disk is no longer the one that the form was filled from."""

    status = 409
