"""A package of its own, so that a dependency's stray `tests` cannot shadow it."""
