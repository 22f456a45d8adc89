"""Files from folders and archives. Archives are read in memory, so they write nothing anywhere."""

from __future__ import annotations

import gzip
import io
import lzma
import os
import struct
import tarfile
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import IO, Callable

from ..core.errors import FormatError
from ..core.i18n import tr
from ..core.monitor import DEFAULT_MONITOR, Monitor

MOST_FILE_BYTES = 256 * 2**20
MOST_ARCHIVE_DEPTH = 3
#: An archive may expand to this many times its size, or to one largest file if that is more.
MOST_EXPANSION = 200

_PIECE_BYTES = 4 * 2**20
_DAMAGED = (
    OSError, EOFError, ValueError, RuntimeError, OverflowError, IndexError, struct.error,
    zlib.error, lzma.LZMAError, tarfile.TarError, zipfile.BadZipFile,
)  # fmt: skip

#: Takes a file's name and the reason for passing it over.
Skip = Callable[[str, str], None]


@dataclass(frozen=True)
class File:
    """``name`` leads from the folder or archive that was given to the file, with forward slashes."""

    name: str
    content: bytes

    @property
    def base_name(self) -> str:
        return self.name.rsplit("/", 1)[-1]


def read_bytes(path: str | Path) -> bytes:
    try:
        with Path(path).open("rb") as stream:
            return _read_limited(stream, os.fstat(stream.fileno()).st_size)
    except OSError as error:
        raise FormatError(tr("{path} cannot be read: {reason}", path=path, reason=error.strerror)) from error


def walk(paths: Iterable[str | Path], skip: Skip, monitor: Monitor = DEFAULT_MONITOR) -> Iterator[File]:
    """Every file among ``paths``, in their subfolders and in .zip, .tar and .gz archives, in a fixed order."""
    found: dict[Path, str] = {}
    real_folder = cache(Path.resolve)

    def real_path(path: Path) -> Path:
        # Resolving a folder takes longer than reading a small file in it, so it is done once.
        if path.is_symlink():
            return path.resolve()
        return real_folder(path.parent) / path.name

    for given in map(Path, paths):
        if given.is_file():
            found.setdefault(real_path(given), given.name)
        elif given.is_dir():
            inside = sorted(path for path in given.rglob("*") if path.is_file())
            found.update({real_path(path): path.relative_to(given).as_posix() for path in inside})
        else:
            raise FormatError(tr("{path} does not exist. Check the path.", path=given))
    for done, (path, name) in enumerate(found.items()):
        monitor.progress(done / len(found))
        # A name that is not in the system's encoding, as when a Japanese zip is unpacked on Linux.
        name = _legacy_name(name.encode("utf-8", "surrogateescape"))
        try:
            with path.open("rb") as stream:
                yield from _Unpacker(path.stat().st_size, skip, monitor).files(name, stream, 0)
        except (FormatError, OSError) as error:
            skip(name, str(error))


def too_large(most: int = MOST_FILE_BYTES) -> FormatError:
    return FormatError(tr("The file is larger than the limit of {size} MB. Split it.", size=most >> 20))


def _read_limited(stream: IO[bytes], stated_size: int = 0) -> bytes:
    if stated_size > MOST_FILE_BYTES:
        raise too_large()
    parts = []
    size = 0
    while part := stream.read(_PIECE_BYTES):
        size += len(part)
        if size > MOST_FILE_BYTES:
            raise too_large()
        parts.append(part)
    return b"".join(parts)


def _legacy_name(raw: bytes) -> str:
    try:
        return raw.decode("utf-8")
    except UnicodeDecodeError:
        return raw.decode("cp932", "replace")


class _Unpacker:
    def __init__(self, size: int, skip: Skip, monitor: Monitor) -> None:
        self._size = size
        self._skip = skip
        self._monitor = monitor
        self._allowance = max(MOST_EXPANSION * size, MOST_FILE_BYTES)

    def files(self, name: str, stream: IO[bytes], depth: int) -> Iterator[File]:
        head = stream.read(512)
        stream.seek(0)
        if not _is_archive(name, head):
            if not name.rsplit("/", 1)[-1].startswith("._"):  # macOS adds these to every archive.
                yield File(name, _read_limited(stream, 0 if depth else self._size))
            return
        if depth >= MOST_ARCHIVE_DEPTH:
            self._skip(name, tr("Archives are nested too deeply. Unpack it first."))
            return
        try:
            for member, size, content in _members(name, stream, head):
                self._monitor.check()
                self._spend(size + 512)
                data = _read_limited(content, size)
                self._spend(max(len(data) - size, 0))
                yield from self.files(member, io.BytesIO(data), depth + 1)
        except _DAMAGED as error:
            self._skip(name, tr("The archive is damaged or encrypted ({reason}). Download it again.", reason=error))

    def _spend(self, size: int) -> None:
        self._allowance -= size
        if self._allowance < 0:
            raise FormatError(
                tr("The archive expands to more than {times} times its size. Unpack it first.", times=MOST_EXPANSION)
            )


class _BoundedGzip(gzip.GzipFile):
    """tarfile reads a header of any stated length into memory: at once, or in pieces without seeking between them."""

    _unbroken = 0

    def seek(self, offset: int, whence: int = 0) -> int:
        if whence != io.SEEK_CUR:  # That is how tell() asks.
            self._unbroken = 0
        return super().seek(offset, whence)

    def read(self, size: int | None = -1) -> bytes:
        self._unbroken += size or 0
        if self._unbroken > MOST_FILE_BYTES + 2**24:
            raise tarfile.HeaderError(size)
        return super().read(size)


def _is_tar(head: bytes) -> bool:
    return head[257:262] == b"ustar"


def _is_archive(name: str, head: bytes) -> bool:
    is_document = name.lower().endswith((".xlsx", ".docx", ".ods", ".qgz", ".kmz"))
    return not is_document and (head.startswith((b"PK\x03\x04", b"\x1f\x8b")) or _is_tar(head))


def _members(name: str, stream: IO[bytes], head: bytes) -> Iterator[tuple[str, int, IO[bytes]]]:
    if head.startswith(b"PK"):
        with zipfile.ZipFile(stream) as archive:
            for entry in sorted(archive.infolist(), key=lambda entry: entry.filename):
                if entry.filename and not entry.is_dir():
                    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                        # zipfile puts no bound on what the other methods expand to.
                        raise FormatError(tr("The archive uses an unusual compression. Unpack it first."))
                    is_unicode = entry.flag_bits & 0x800 or max(entry.orig_filename) > "\u25a0"
                    member = entry.filename if is_unicode else _legacy_name(entry.orig_filename.encode("cp437"))
                    with archive.open(entry) as content:
                        yield name + "/" + member.replace("\\", "/"), entry.file_size, content
        return
    if not _is_tar(head):
        stream = _BoundedGzip(fileobj=stream, mode="rb")  # type: ignore[assignment]
        head = stream.read(512)
        stream.seek(0)
        if not _is_tar(head):
            yield name.removesuffix(".gz"), 0, stream
            return
    with tarfile.open(fileobj=stream, mode="r:", encoding="utf-8") as tar:
        for item in tar:
            # Links and devices carry no data, but still count against the allowance.
            body = tar.extractfile(item) if item.isfile() else None
            member = _legacy_name(item.name.encode("utf-8", "surrogateescape")).removeprefix("./")
            yield (name + "/" + member, item.size, body) if body else ("._", max(item.size, 0), io.BytesIO())
