"""Outputs appear whole or not at all: each is written beside its destination and moved in when all are done."""

from __future__ import annotations

import os
import shutil
import sys
import uuid
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from itertools import count
from pathlib import Path

from ...core.errors import OutputError
from ...core.i18n import tr
from ...formats.whole import move
from ..gdal_errors import not_written

#: Files that describe an output, and would misdescribe the one that replaces it.
_SIDECARS = ("{name}.aux.xml", "{name}.ovr", "{name}-wal", "{name}-shm")
_SIDECARS_BY_SUFFIX = {
    ".shp": ("{stem}.qix", "{stem}.sbn", "{stem}.sbx", "{stem}.prj", "{stem}.qpj", "{stem}.shp", "{stem}.shx"),
    ".csv": ("{stem}.csvt",),
}


def file_key(path: Path | str) -> str:
    """The same text for every spelling of a path, whether or not the file exists."""
    try:
        key = os.path.normcase(os.path.realpath(path))
    except UnicodeEncodeError as error:  # Python in an ASCII locale.
        raise OSError(str(error)) from error
    return key.casefold() if sys.platform in ("win32", "darwin") else key


def _sidecars(path: Path) -> list[Path]:
    patterns = _SIDECARS + _SIDECARS_BY_SUFFIX.get(path.suffix.lower(), ())
    return [path.with_name(pattern.format(name=path.name, stem=path.stem)) for pattern in patterns]


def is_locked(path: Path) -> bool:
    """Whether an existing output cannot be replaced, as on Windows while QGIS or Excel has it open."""
    parts = [path.with_suffix(".dbf")] if path.suffix.lower() == ".shp" else []
    try:
        for part in filter(Path.is_file, [path, *parts, *_sidecars(path)]):
            part.replace(part)
    except PermissionError:
        return True
    return False


def unused_name(path: Path, taken: set[str]) -> Path:
    """``map_2.tif`` for ``map.tif``, or a higher number. ``taken`` holds the ``file_key`` of other outputs."""
    names = (path.with_name(f"{path.stem}_{number}{path.suffix}") for number in count(2))
    return next(name for name in names if not name.exists() and file_key(name) not in taken)


class Staging:
    def __init__(self) -> None:
        self._staged: dict[Path, Path] = {}
        self._scratch: set[Path] = set()

    def path_for(self, destination: Path) -> Path:
        """Where to write ``destination``, a file or a folder. Files written beside it move with it."""
        destination = destination.absolute()
        if file_key(destination) in map(file_key, self._staged):
            raise OutputError(tr("Two outputs have the path {path}. Give each its own.", path=destination))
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
                raise not_written(target)
        earlier = {target: folder for _, target, folder in moves}
        for destination, folder in kept.items():
            earlier.update(dict.fromkeys(_sidecars(destination), folder))
        with ExitStack() as undo:
            for number, (target, folder) in enumerate(earlier.items()):
                if target.is_file():
                    aside = folder / f".earlier-{number}"
                    _set_aside(target, aside)
                    undo.callback(move, aside, target)
            for path, target, _ in moves:
                target.parent.mkdir(parents=True, exist_ok=True)
                move(path, target)
                undo.callback(target.unlink, missing_ok=True)
            yield
            undo.pop_all()

    def discard(self) -> None:
        for folder in self._staged.values():
            shutil.rmtree(folder, ignore_errors=True)
        self._staged.clear()


def _set_aside(path: Path, aside: Path) -> None:
    try:
        move(path, aside)
    except PermissionError as error:
        raise OutputError(
            tr(
                "{path} is in use, so nothing was written. Remove its layer from QGIS or close the program that has "
                "it, and run again.",
                path=path,
            )
        ) from error
