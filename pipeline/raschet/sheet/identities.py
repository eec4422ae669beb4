"""Steps that leave nothing to calculate: a product with one, a sum with zero, a ratio of equals."""

from collections.abc import Mapping
from dataclasses import dataclass

from raschet.record.tree import Node
from raschet.sheet.ledger import Operand, Value

Cause = tuple[Value] | tuple[Value, Value]  # a zero or a one, or two equals


@dataclass(frozen=True)
class Identity:
    """An expression that comes down to one of its operands, or to a bare number."""

    number: float
    operand: Value | None = None
    causes: tuple[Cause, ...] = ()


def identity_of(value: Value) -> Identity | None:
    """A formula with a range is always worked, since its range is judged."""
    assert value.formula
    found = None if value.formula.ranges else _reduced(value.formula.expression.node, value.operands)
    return found if found and (found.operand or found.number in (0, 1)) else None


def _reduced(node: Node, operands: Mapping[str, Operand]) -> Identity | None:
    if node.op == "number":
        return Identity(float(str(node.text)))
    if node.op == "symbol":
        bound = operands[str(node.key)]
        terms = [bound] if isinstance(bound, Value) else bound
        return None if terms[1:] else Identity(terms[0].number, terms[0])
    if node.op == "total":
        return _reduced(node.operands[0], operands)
    if node.op not in ("add", "subtract", "multiply", "divide", "power", "root"):
        return None
    left, right = (_reduced(operand, operands) for operand in node.operands)
    return _combined(node.op, left, right)


def _combined(operation: str, left: Identity | None, right: Identity | None) -> Identity | None:
    absorbing = {"multiply": (0,), "divide": (0,), "power": (0, 1), "root": (0, 1)}.get(operation, ())
    if left and left.number in absorbing:
        return Identity(left.number, None, _causes(left))
    if right and right.number == 0 and operation in ("multiply", "power"):
        return Identity(float(operation == "power"), None, _causes(right))
    if not (left and right):
        return None
    neutral = 0 if operation in ("add", "subtract") else 1
    if right.number == neutral:
        return Identity(left.number, left.operand, left.causes + _causes(right))
    if left.number == neutral and operation in ("add", "multiply"):
        return Identity(right.number, right.operand, _causes(left) + right.causes)
    if left.number == right.number and left.operand and right.operand and operation in ("subtract", "divide"):
        return Identity(neutral, None, (*left.causes, *right.causes, (left.operand, right.operand)))
    return None


def _causes(part: Identity) -> tuple[Cause, ...]:
    return (*part.causes, (part.operand,)) if part.operand else part.causes
