"""Outputs appear whole or not at all: each is written beside its destination and moved in when all are done."""

from __future__ import annotations

import os
import shutil
import uuid
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from ...core.errors import OutputError
from ...core.i18n import tr

#: Files that describe an output, and would misdescribe the one that replaces it.
_SIDECARS = ("{name}.aux.xml", "{name}.ovr", "{name}-wal", "{name}-shm")
_SIDECARS_BY_SUFFIX = {
    ".shp": ("{stem}.qix", "{stem}.sbn", "{stem}.sbx", "{stem}.prj", "{stem}.qpj", "{stem}.shp", "{stem}.shx"),
    ".csv": ("{stem}.csvt",),
}


class Staging:
    def __init__(self) -> None:
        self._staged: dict[Path, Path] = {}
        self._scratch: set[Path] = set()

    def path_for(self, destination: Path) -> Path:
        """Where to write ``destination``, a file or a folder. Files written beside it move with it."""
        destination = destination.absolute()
        if destination in self._staged:
            raise OutputError(tr("Two outputs have the path {path}. Give each its own.", path=destination))
        try:
            os.fsencode(destination)
        except UnicodeEncodeError as error:  # Python in an ASCII locale.
            raise OSError(str(error)) from error
        destination.parent.mkdir(parents=True, exist_ok=True)
        # Not mkdtemp: on Windows its private permissions would stay with the files.
        folder = destination.parent / f".seismic-{uuid.uuid4().hex[:12]}"
        folder.mkdir()
        self._staged[destination] = folder
        return folder / destination.name

    def scratch_for(self, destination: Path) -> Path:
        """Where to write a file that is not moved to ``destination`` but copied into it."""
        path = self.path_for(destination.with_name(f"{len(self._staged)}{destination.suffix}.part"))
        self._scratch.add(path.parent)
        return path.with_suffix("")

    @contextmanager
    def committing(self) -> Iterator[None]:
        """Move everything in, and move it back if that or the block fails, as when Excel holds a file open."""
        kept = {destination: folder for destination, folder in self._staged.items() if folder not in self._scratch}
        moves = [
            (path, destination.parent / path.relative_to(folder), folder)
            for destination, folder in kept.items()
            for path in sorted(folder.rglob("*"))
            if path.is_file()
        ]
        for path, target, _ in moves:
            if target.exists() and not target.is_file():
                raise OutputError(tr("{path} is a folder. Give the output a file name.", path=target))
            # QGIS does not notice a full disk when it writes a style.
            if path.suffix == ".qml" and not path.read_bytes().rstrip().endswith(b"</qgis>"):
                raise OutputError(tr("{path} could not be written. Check the format and the disk.", path=target))
        earlier = {target: folder for _, target, folder in moves}
        for destination, folder in kept.items():
            for pattern in _SIDECARS + _SIDECARS_BY_SUFFIX.get(destination.suffix.lower(), ()):
                earlier[destination.with_name(pattern.format(name=destination.name, stem=destination.stem))] = folder
        with ExitStack() as undo:
            for number, (target, folder) in enumerate(earlier.items()):
                if target.is_file():
                    undo.callback(target.replace(folder / f".earlier-{number}").replace, target)
            for path, target, _ in moves:
                target.parent.mkdir(parents=True, exist_ok=True)
                undo.callback(path.replace(target).unlink, missing_ok=True)
            yield
            undo.pop_all()

    def discard(self) -> None:
        for folder in self._staged.values():
            shutil.rmtree(folder, ignore_errors=True)
        self._staged.clear()
