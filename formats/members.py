"""The files in a provider's archive, opened only when they are wanted, since most of a large archive is not.

Nothing is ever written under a name that an archive gives.
"""

from __future__ import annotations

import io
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, Callable, NamedTuple

from ..core.errors import FormatError
from ..core.i18n import tr
from ..core.monitor import Monitor
from .files import MOST_ARCHIVE_DEPTH, MOST_EXPANSION, MOST_FILE_BYTES, too_large, walk

#: The outlines of all Japan, at full detail, are the largest file that a provider has.
MOST_COPIED_BYTES = 2**30
_HEAD_BYTES = 20_000
_PIECE_BYTES = 4 * 2**20
_ZIP = b"PK\x03\x04"
_GZIP = b"\x1f\x8b"


class Member(NamedTuple):
    """A file, or a file in an archive. ``name`` has forward slashes."""

    name: PurePosixPath
    size: int
    opened: Callable[[], AbstractContextManager[IO[bytes]]]

    @classmethod
    def of_file(cls, path: Path, name: str) -> Member:
        return cls(PurePosixPath(name), path.stat().st_size, lambda: path.open("rb"))

    def head(self) -> bytes:
        with self.opened() as stream:
            return stream.read(_HEAD_BYTES)

    def content(self, monitor: Monitor) -> bytes:
        buffer = io.BytesIO()
        self._copy(buffer, MOST_FILE_BYTES, monitor)
        return buffer.getvalue()

    def save(self, path: Path, monitor: Monitor) -> None:
        with path.open("wb") as target:
            self._copy(target, MOST_COPIED_BYTES, monitor)

    def _copy(self, target: IO[bytes], most_bytes: int, monitor: Monitor) -> None:
        if self.size > most_bytes:  # zipfile reads no more than the stated size.
            raise too_large(most_bytes)
        with self.opened() as stream:
            while piece := stream.read(_PIECE_BYTES):
                monitor.check()
                target.write(piece)

    def is_archive(self) -> bool:
        head = self.head()
        return head.startswith((_ZIP, _GZIP)) or head[257:262] == b"ustar"


@contextmanager
def members_of(archive: Member, depth: int, monitor: Monitor) -> Iterator[list[Member]]:
    """The files of a .zip, .tar or .gz that lies ``depth`` archives deep, less the hidden ones."""
    if depth >= MOST_ARCHIVE_DEPTH:
        raise FormatError(tr("Archives are nested too deeply. Unpack it first."))
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(scratch) / "archive"
        archive.save(copy, monitor)
        if not archive.head().startswith(_ZIP):
            yield _visible(_walked(copy, archive.name, monitor))
            return
        with _damage_named():
            opened = zipfile.ZipFile(copy)
        with opened:
            yield _visible(_zipped(opened, archive))


def _visible(members: list[Member]) -> list[Member]:
    """e-Stat's zips can start with a stray hidden copy of the table, and macOS adds hidden files to any."""
    return [member for member in members if not member.name.name.startswith(".")]


def _zipped(opened: zipfile.ZipFile, archive: Member) -> list[Member]:
    entries = [entry for entry in opened.infolist() if entry.filename and not entry.is_dir()]
    if any(entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for entry in entries):
        raise FormatError(tr("The archive uses an unusual compression. Unpack it first."))
    if sum(entry.file_size for entry in entries) > max(MOST_EXPANSION * archive.size, MOST_FILE_BYTES):
        raise FormatError(
            tr("The archive expands to more than {times} times its size. Unpack it first.", times=MOST_EXPANSION)
        )

    @contextmanager
    def stream_of(entry: zipfile.ZipInfo) -> Iterator[IO[bytes]]:
        with _damage_named(), opened.open(entry) as stream:
            yield stream

    return [
        Member(archive.name / entry.filename.replace("\\", "/").lstrip("/"), entry.file_size, partial(stream_of, entry))
        for entry in entries
    ]


def _walked(path: Path, name: PurePosixPath, monitor: Monitor) -> list[Member]:
    def refuse(_: str, reason: str) -> None:
        raise FormatError(reason)

    members = []
    for file in walk([path], refuse, monitor.muted()):
        inner_name = file.name.partition("/")[2].lstrip("/") or name.stem
        members.append(Member(name / inner_name, len(file.content), partial(io.BytesIO, file.content)))
    return members


@contextmanager
def _damage_named() -> Iterator[None]:
    try:
        yield
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError) as error:
        raise FormatError(
            tr("The archive is damaged or encrypted ({reason}). Download it again.", reason=error)
        ) from error
