"""Fails if an import runs upward through the floors, between toolbox groups, or in a circle of files or folders."""

from __future__ import annotations

import ast
import sys
from collections.abc import Iterator, Mapping
from graphlib import CycleError, TopologicalSorter

from scripts.harness.checkout import PACKAGE, ROOT, source_files

#: From the bottom up. Parts on one floor do not import each other. ``tools`` stands for each toolbox group.
FLOORS = (
    ("core",),
    ("formats", "reports"),
    ("gis",),
    ("algorithms",),
    ("algorithms.framework",),
    ("algorithms.inputs",),
    ("algorithms.outputs",),
    ("tools",),
    ("plugin",),
)
_QGIS = {"qgis", "osgeo", "processing"}
_NEVER = {PACKAGE, "PyQt5", "PyQt6"}
_LIBRARIES_BARRED = {"formats": _QGIS, "reports": _QGIS, "core": {*_QGIS, "matplotlib", "obspy", "pathlib"}}


def _part(module: str, packages: set[str]) -> str:
    """The floor's name, or the toolbox group: ``algorithms.site``."""
    first, second, *_ = [*module.split("."), ""]
    if first != "algorithms" or not second:
        return first
    return f"algorithms.{second}" if f"algorithms.{second}" in packages else "algorithms"


def _floor(part: str) -> int:
    return next((level for level, parts in enumerate(FLOORS) if part in parts), FLOORS.index(("tools",)))


def _imports(path: str, source: str) -> Iterator[tuple[int, bool, str]]:
    """Each import's line, whether it is relative, and its dotted name."""
    folders = path.split("/")[:-1]
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from ((node.lineno, False, alias.name) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = folders[: len(folders) + 1 - node.level] if node.level else []
            for alias in node.names:
                yield node.lineno, node.level > 0, ".".join(filter(None, [*base, node.module, alias.name]))


def violations(sources: Mapping[str, str]) -> Iterator[str]:
    """``sources`` is each file's text by its path from the root."""
    modules = {path.removesuffix(".py").removesuffix("/__init__").replace("/", "."): path for path in sources}
    packages = {path.rpartition("/")[0].replace("/", ".") for path in sources}
    graph: dict[str, set[str]] = {module: set() for module in modules}
    for module, path in modules.items():
        own = _part(module, packages)
        for line, is_relative, name in _imports(path, sources[path]):
            if not is_relative:
                if name.split(".")[0] in _NEVER | _LIBRARIES_BARRED.get(own, set()):
                    yield f"{path}:{line}: {own} may not import {name}"
                continue
            target = name if name in modules else name.rpartition(".")[0]
            graph[module].add(target)
            other = _part(target, packages)
            if other != own and _floor(other) >= _floor(own):
                way = "upward" if _floor(other) > _floor(own) else "sideways"
                yield f"{path}:{line}: {own} may not import {target}, which runs {way}"
    yield from _circles(graph)
    yield from _circles(_between_siblings(graph, modules))


def _between_siblings(graph: Mapping[str, set[str]], paths: Mapping[str, str]) -> dict[str, set[str]]:
    """Which folders each folder needs, among those that have the same parent."""
    needs: dict[str, set[str]] = {}
    for module, targets in graph.items():
        for target in targets & paths.keys():
            own = paths[module].split("/")[:-1]
            other = paths[target].split("/")[:-1]
            parting = next((level for level, (a, b) in enumerate(zip(own, other), 1) if a != b), None)
            if parting:
                needs.setdefault(".".join(own[:parting]), set()).add(".".join(other[:parting]))
    return needs


def _circles(graph: Mapping[str, set[str]]) -> Iterator[str]:
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        yield f"These import each other in a circle: {' → '.join(reversed(error.args[1]))}"


if __name__ == "__main__":
    # The root's own file is above every floor.
    texts = {
        path.relative_to(ROOT).as_posix(): path.read_text("utf-8") for path in source_files() if path.parent != ROOT
    }
    sys.exit("\n".join(violations(texts)) or None)
