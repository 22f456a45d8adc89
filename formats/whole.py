"""Writing a file so that a reader finds the old content or the new, and never a part."""

from __future__ import annotations

import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

#: On Windows a virus scanner or OneDrive holds a new file for a moment. These are the seconds between tries.
HELD_PAUSES_S = (0.02, 0.05, 0.1, 0.2, 0.4, 0.8)


def move(source: Path, target: Path) -> None:
    """Give a file the name ``target`` in one step, in place of any file of that name."""
    for pause_s in HELD_PAUSES_S:
        try:
            source.replace(target)
        except PermissionError:
            time.sleep(pause_s)
        else:
            return
    source.replace(target)


@contextmanager
def scratch_beside(path: Path, suffix: str = ".part") -> Iterator[Path]:
    """Yield an unused path in the folder of ``path``, at which no file is left afterwards."""
    scratch = path.with_name(f".seismic-{uuid.uuid4().hex[:12]}{suffix}")
    try:
        yield scratch
    finally:
        scratch.unlink(missing_ok=True)


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a path to write to, which takes the place of ``path`` if the block succeeds."""
    with scratch_beside(path) as part:
        yield part
        move(part, path)


def write_whole(path: Path, content: bytes) -> None:
    with replacing(path) as part:
        part.write_bytes(content)
