"""The note in an earthquake's folder that names the user's own readings, so that every later sheet of it has them."""

from __future__ import annotations

from pathlib import Path

from .envelope import reading_saved, write_saved

_KIND = "own-readings"
_VERSION = 1
_NAME = "readings.json"


def note_readings(earthquake_folder: Path, readings: str) -> None:
    earthquake_folder.mkdir(parents=True, exist_ok=True)
    write_saved(earthquake_folder / _NAME, _KIND, _VERSION, {"path": readings})


def noted_readings(earthquake_folder: Path) -> str | None:
    """The path of their file, which the user may go on editing; None if there is no note."""
    path = earthquake_folder / _NAME
    if not path.is_file():
        return None
    with reading_saved(path, _KIND, _VERSION) as document:
        return str(document["path"])
