"""Lists a graph of expressions for the compiled module, each node after its operands."""

from __future__ import annotations

from typing import Protocol

from . import _native


class Node(Protocol):
    """What is read of an expression."""

    operation: str
    text: str | None

    @property
    def operands(self) -> tuple[Node, ...]: ...


class Blueprint:
    """The lists of the `Blueprint` in dsl/src/blueprint, which says what each entry means."""

    def __init__(self) -> None:
        self.nodes: list[tuple[str, str | None, list[int]]] = []
        self.roles: list[int | tuple[int | None, int | None, bool]] = []
        # By identity. The list keeps each expression alive, so that no other takes its `id`.
        self._positions: dict[int, int] = {}
        self._listed: list[Node] = []

    def input(self, symbol: Node, default: Node) -> None:
        self.roles.append(self.position(default))
        self._append(symbol)

    def variable(self, symbol: Node, low: Node | None, high: Node | None, is_integer: bool) -> None:
        first, last = (None if end is None else self.position(end) for end in (low, high))
        self.roles.append((first, last, is_integer))
        self._append(symbol)

    def position(self, root: Node, *, any_symbol: bool = False) -> int:
        """Lists what is new in `root`. It does not recurse, as a loop can make any depth."""
        positions, waiting = self._positions, [root]
        while waiting:
            node = waiting[-1]
            if id(node) in positions:
                waiting.pop()
            elif new := [one for one in node.operands if id(one) not in positions]:
                waiting += new
            elif node.operation == "symbol" and not any_symbol:
                raise _native.ModelError(
                    f"`{node.text}` cannot be used here: it is a variable in a bound, or a symbol "
                    "that was kept from the call for another model"
                )
            else:
                self._append(waiting.pop())
        return positions[id(root)]

    def _append(self, node: Node) -> None:
        operands = [self._positions[id(one)] for one in node.operands]
        self._positions[id(node)] = len(self.nodes)
        self._listed.append(node)
        self.nodes.append((node.operation, node.text, operands))


def spell(expression: Node) -> str:
    blueprint = Blueprint()
    blueprint.position(expression, any_symbol=True)
    return _native.spell(blueprint.nodes)
