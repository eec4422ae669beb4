"""The registry of methods. A method's code is imported only when a dossier asks for it."""

from importlib import import_module
from typing import Any

from raschet.methods.method import Method

MODULES = {
    "flow-path": "raschet.methods.flow_path",
    "rtm-valve": "raschet.methods.rtm_valve",
    "gas-valve": "raschet.methods.gas_valve",
    "damper": "raschet.methods.damper",
    "throttle": "raschet.methods.throttle",
    "reprofile": "raschet.methods.reprofile",
    "iec-valve": "raschet.methods.iec_valve",
}


def method_named(name: str) -> Method[Any]:
    method: Method[Any] = import_module(MODULES[name]).METHOD
    return method
