"""Outputs appear whole or not at all: each is written beside its destination and moved in when all are done."""

from __future__ import annotations

import shutil
import tempfile
from pathlib import Path

from ...core.errors import OutputError
from ...core.i18n import tr

#: Files that describe an output, and would misdescribe the one that replaces it.
_SIDECARS = ("{name}.aux.xml", "{name}.ovr", "{name}-wal", "{name}-shm")
_SHAPEFILE_INDEXES = ("{stem}.qix", "{stem}.sbn", "{stem}.sbx")


class Staging:
    def __init__(self) -> None:
        self._staged: dict[Path, Path] = {}

    def path_for(self, destination: Path) -> Path:
        """Where to write ``destination``, a file or a folder. Files written beside it move with it."""
        destination = destination.absolute()
        if destination in self._staged:
            raise OutputError(tr("Two outputs have the path {path}. Give each its own.", path=destination))
        destination.parent.mkdir(parents=True, exist_ok=True)
        self._staged[destination] = Path(tempfile.mkdtemp(prefix=".seismic-", dir=destination.parent))
        return self._staged[destination] / destination.name

    def commit(self) -> None:
        moves = [
            (path, destination.parent / path.relative_to(folder))
            for destination, folder in self._staged.items()
            for path in sorted(folder.rglob("*"))
            if path.is_file()
        ]
        for _, target in moves:
            if target.is_dir():
                raise OutputError(tr("{path} is a folder. Give the output a file name.", path=target))
        for destination in self._staged:
            for pattern in _SIDECARS + (_SHAPEFILE_INDEXES if destination.suffix.lower() == ".shp" else ()):
                destination.with_name(pattern.format(name=destination.name, stem=destination.stem)).unlink(
                    missing_ok=True
                )
        for path, target in moves:
            target.parent.mkdir(parents=True, exist_ok=True)
            path.replace(target)

    def discard(self) -> None:
        for folder in self._staged.values():
            shutil.rmtree(folder, ignore_errors=True)
        self._staged.clear()
