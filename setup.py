"""pyproject.toml can find packages or list them, but not both, and two of ours lie outside the tree."""

from setuptools import find_packages, setup

setup(packages=[*find_packages("pipeline"), "raschet.examples", "raschet.templates"])
