"""Writing a file so that a reader finds the old content or the new, and never a part."""

from __future__ import annotations

import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


def move(source: Path, target: Path) -> None:
    """Give a file the name ``target`` in one step, in place of any file of that name."""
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
