"""Fails if a tool can ask ``run.given`` of a parameter that it neither declares nor says that it ``lacks``.

At run time that is an error, but perhaps only in a rare branch of a reader that many tools share. This follows each
tool's names through ``algorithms``, and takes every parameter's name in a function that asks for any.
"""

from __future__ import annotations

import ast
import re
import sys
from collections.abc import Iterator
from functools import cache
from typing import Any

from scripts.harness import embedded
from scripts.harness.checkout import ROOT

#: The methods of a run that ask whether a parameter was given.
_ASKING = {"given", "optional_number", "raster", "raster_layers", "field", "check_exists", "write_layer"}
_NAME = re.compile(r"[A-Z][A-Z0-9_]+")
#: A module, and a function, a class or a constant in it.
_Definition = tuple[str, ast.AST]


@cache
def _tree(module: str) -> ast.Module | None:
    paths = [ROOT / f"{module}.py", ROOT / module / "__init__.py"]
    path = next((path for path in paths if path.is_file()), None)
    is_reader = module.startswith("algorithms/") and not module.startswith("algorithms/framework")
    return ast.parse(path.read_text("utf-8")) if path and is_reader else None


def _definition(module: str, name: str) -> _Definition | None:
    """What a name stands for in a module. An imported module stands for its tree."""
    tree = _tree(module)
    for node in tree.body if tree else ():
        if isinstance(node, (ast.FunctionDef, ast.ClassDef)) and node.name == name:
            return module, node
        if isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == name:
            return module, node
        for alias in node.names if isinstance(node, ast.ImportFrom) and node.level else ():
            if (alias.asname or alias.name) == name:
                parts = [*module.split("/"), *(["__init__"] if (ROOT / module).is_dir() else [])][: -node.level]
                source = "/".join([*parts, *filter(None, (node.module or "").split("."))])
                inner = _tree(f"{source}/{alias.name}")
                return (f"{source}/{alias.name}", inner) if inner else _definition(source, alias.name)
    return None


def _referred_to(module: str, node: ast.AST) -> Iterator[_Definition]:
    for part in ast.walk(node):
        found = _definition(module, part.id) if isinstance(part, ast.Name) else None
        if isinstance(part, ast.Attribute) and isinstance(part.value, ast.Name):
            owner = _definition(module, part.value.id)
            found = _definition(owner[0], part.attr) if owner and isinstance(owner[1], ast.Module) else None
        if found and not isinstance(found[1], ast.Module):
            yield found


def _asks(node: ast.AST) -> bool:
    return any(
        isinstance(part, ast.Attribute) and part.attr in _ASKING and ast.unparse(part.value).endswith(("run", "given"))
        for part in ast.walk(node)
    )


def _names_in(node: ast.AST) -> set[str]:
    """The texts that look like a parameter's name, but for labels and the keys of results and of metadata."""
    keys: list[ast.AST | None] = []
    for part in ast.walk(node):
        if isinstance(part, ast.Subscript):
            keys.append(part.slice)
        elif isinstance(part, ast.Dict) and not isinstance(node, ast.Assign):
            keys += part.keys
        elif isinstance(part, ast.Call) and ast.unparse(part.func).endswith((".get", "_result", "tr")):
            keys += part.args
    texts = [part.value for part in ast.walk(node) if isinstance(part, ast.Constant) and part not in keys]
    return {text for text in texts if _NAME.fullmatch(str(text))}


def names_asked(tool: Any) -> set[str]:
    module = "/".join(type(tool).__module__.split(".")[1:])
    waiting = list(filter(None, [_definition(module, type(tool).__name__)]))
    seen = set(waiting)
    names: set[str] = set()
    while waiting:
        module, node = waiting.pop()
        referred = set(_referred_to(module, node))
        waiting += referred - seen
        seen |= referred
        for function in (part for part in ast.walk(node) if isinstance(part, ast.FunctionDef) and _asks(part)):
            constants = [own for _, own in _referred_to(module, function) if isinstance(own, ast.Assign)]
            names.update(name for own in (function, *constants) for name in _names_in(own))
    return names


def violations(tools: list[Any]) -> Iterator[str]:
    declared = {tool.name(): {item.name() for item in tool.parameterDefinitions()} for tool in tools}
    parameters = set().union(*declared.values())
    for tool in tools:
        lacked = set(tool.lacks.split())
        if unsaid := (names_asked(tool) & parameters) - declared[tool.name()] - lacked:
            yield f"{tool.name()} neither declares nor lacks {' '.join(sorted(unsaid))}"
        if both := lacked & declared[tool.name()]:
            yield f"{tool.name()} both declares and lacks {' '.join(sorted(both))}"


def plugins_tools() -> list[Any]:
    from qgis.core import QgsApplication

    tools = QgsApplication.processingRegistry().providerById("seismic").algorithms()
    return [tool for tool in tools if tool.groupId() != "models"]


if __name__ == "__main__":
    embedded.start()
    sys.exit("\n".join(violations(plugins_tools())) or None)
