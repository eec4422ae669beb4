"""A job for worker processes, which must be able to import it."""

import os


def halve(item):
    if item == "die":
        os._exit(9)
    return item / 2
