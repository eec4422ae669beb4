"""`make test` takes a telling sample, and `make test-all` everything."""

import os

IS_THOROUGH = bool(os.environ.get("RASCHET_ALL_EXAMPLES"))


def sampled(items, *names):
    """Of paths, those with these stems."""
    return [item for item in items if IS_THOROUGH or item.stem in names]


def few(quick, thorough):
    return thorough if IS_THOROUGH else quick
