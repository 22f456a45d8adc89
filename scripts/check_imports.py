"""Fails unless imports run one way: plugin → algorithms → formats, reports → core."""

from __future__ import annotations

import ast
import sys
from collections.abc import Iterator

from checkout import PACKAGE, ROOT, SOURCE_FOLDERS, source_files

_QGIS = {"qgis", "osgeo", "processing"}
_NEVER = {PACKAGE, "PyQt5", "PyQt6"}
FORBIDDEN = {
    "plugin": _NEVER,
    "algorithms": {*_NEVER, "plugin"},
    "formats": {*_NEVER, *_QGIS, "plugin", "algorithms", "reports"},
    "reports": {*_NEVER, *_QGIS, "plugin", "algorithms", "formats"},
    "core": {*_NEVER, *_QGIS, *SOURCE_FOLDERS, "matplotlib", "obspy", "pathlib"} - {"core"},
}


def violations(parts: tuple[str, ...], source: str) -> Iterator[str]:
    """``parts`` is the file's path from the root."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            targets = [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            base = parts[: len(parts) - node.level] if node.level else ()
            targets = [".".join(filter(None, [*base, node.module, alias.name])) for alias in node.names]
        else:
            continue
        for target in targets:
            if target.split(".")[0] in FORBIDDEN.get(parts[0], ()):
                yield f"{'/'.join(parts)}:{node.lineno}: {parts[0]} may not import {target}"


if __name__ == "__main__":
    found = [
        line for path in source_files() for line in violations(path.relative_to(ROOT).parts, path.read_text("utf-8"))
    ]
    sys.exit("\n".join(found) or None)
