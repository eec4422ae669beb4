"""What is needed of the libraries without the rest, whose import takes as long as a whole calculation."""

import builtins
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from functools import cache
from importlib import import_module
from importlib.machinery import PathFinder
from importlib.util import find_spec, module_from_spec
from pathlib import Path
from types import ModuleType, SimpleNamespace
from typing import Any

from raschet.system.workers import is_own_process

Solver = Callable[[Callable[[float], float], float, float, float, float, int], float]


@cache
def brentq() -> Solver:
    """scipy's, of a function, two bounds, xtol, rtol and maxiter. A scipy that is laid out otherwise is only slower."""
    with suppress(ImportError, AttributeError, TypeError):
        compiled = _loaded("scipy.optimize._zeros")._brentq
        if compiled(lambda x: x - 1, 0, 4, 1e-9, 1e-9, 9, (), False, True) == 1:
            return lambda *arguments: float(compiled(*arguments, (), False, True))
    public = import_module("scipy.optimize").brentq
    return lambda function, low, high, *limits: float(public(function, low, high, (), *limits))


def without_scipy(name: str, instead: Mapping[str, Callable[..., Any]]) -> ModuleType:
    """A private copy of a package's module, which imports scipy.optimize only to call what `instead` lacks."""
    package, copies = name.rpartition(".")[0], dict[str, ModuleType]()

    def copy(name: str) -> ModuleType:
        if name not in copies:
            copies[name] = _loaded(name, __builtins__=vars(builtins) | {"__import__": importing})
        return copies[name]

    def importing(name: str, own: Any = None, local: Any = None, names: Sequence[str] = (), level: int = 0) -> Any:
        if level and name:
            return copy(f"{package}.{name}")
        if level:
            return SimpleNamespace(**{one: copy(f"{package}.{one}") for one in names})
        if name == "scipy.optimize":
            return SimpleNamespace(**{one: instead.get(one) or optimizer(one) for one in names})
        return __import__(name, own, local, names)

    return copy(name)


def optimizer(name: str) -> Callable[..., Any]:
    return lambda *arguments, **options: getattr(import_module("scipy.optimize"), name)(*arguments, **options)


def spare_matplotlib_its_manual() -> None:
    """It spends a third of its import on docstrings. Only in a process of our own, where nobody reads them."""
    if is_own_process():
        setattr(import_module("matplotlib.artist").Artist, "_update_set_signature_and_docstring", lambda: None)  # noqa: B010


@contextmanager
def libraries_by_their_own_names() -> Iterator[None]:
    """WeasyPrint tries the names of Windows first, and for each cffi would run ldconfig, gcc and ld."""
    import ctypes.util

    search = ctypes.util.find_library
    if sys.platform == "linux" and is_own_process():
        ctypes.util.find_library = lambda name: None
    try:
        yield
    finally:
        ctypes.util.find_library = search


def _loaded(name: str, **namespace: Any) -> ModuleType:
    """Without running the `__init__` of its packages."""
    top, *folders, _ = name.split(".")
    package = find_spec(top)
    origin = package and package.origin
    spec = PathFinder.find_spec(name, [str(Path(origin).parent.joinpath(*folders))]) if origin else None
    if not (spec and spec.loader):
        raise ModuleNotFoundError(name)
    module = module_from_spec(spec)
    vars(module).update(namespace)
    spec.loader.exec_module(module)
    return module
