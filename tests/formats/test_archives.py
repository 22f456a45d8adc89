import gzip
import io
import tarfile
import zipfile

import pytest
from garbling import garbled
from hypothesis import given, strategies as st

from seismic_intensity.formats.files import walk

MEMBERS = {"a.txt": b"first " * 40, "inner/b.txt": b"second"}


def zipped(members, method=zipfile.ZIP_DEFLATED):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, method)
    return stream.getvalue()


def tarred(members, links=()):
    stream = io.BytesIO()
    with tarfile.open(fileobj=stream, mode="w") as archive:
        for name, content in members.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
        for target in links:
            entry = tarfile.TarInfo("link")
            entry.type, entry.linkname = tarfile.SYMTYPE, str(target)
            archive.addfile(entry)
    return stream.getvalue()


def tar_gz(members):
    return gzip.compress(tarred(members), mtime=0)


def unpacked(folder, content):
    (folder / "x").write_bytes(content)
    reasons = []
    files = {file.name: file.content for file in walk([folder / "x"], lambda _, reason: reasons.append(reason))}
    return files, " ".join(reasons)


@pytest.mark.parametrize("pack", [zipped, tarred, tar_gz])
def test_an_archive_inside_an_archive(tmp_path, pack):
    files, reasons = unpacked(tmp_path, tarred({"y": pack(MEMBERS)}))
    assert (files, reasons) == ({f"x/y/{name}": content for name, content in MEMBERS.items()}, "")


def test_names_from_japanese_windows(tmp_path):
    content = zipped({"abcd.csv": b"1"}).replace(b"abcd", "震度".encode("cp932"))
    assert list(unpacked(tmp_path, content)[0]) == ["x/震度.csv"]


@pytest.mark.parametrize("pack", [zipped, tarred, tar_gz])
def test_archives_write_nothing(tmp_path, pack, monkeypatch):
    folder = tmp_path / "in"
    folder.mkdir()
    monkeypatch.chdir(folder)
    files, _ = unpacked(folder, pack({"../up.txt": b"1", str(tmp_path / "absolute.txt"): b"2"}))
    assert sorted(files.values()) == [b"1", b"2"]
    assert sorted(tmp_path.rglob("*")) == [folder, folder / "x"]


def test_links_are_not_followed(tmp_path):
    (tmp_path / "other").write_bytes(b"other")
    assert list(unpacked(tmp_path, tarred({"a": b"1"}, [tmp_path / "other"]))[0]) == ["x/a"]


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (zipped({"a": zipped({"b": zipped({"c": zipped(MEMBERS)})})}), "nested too deeply"),
        (zipped(MEMBERS, zipfile.ZIP_BZIP2), "unusual compression"),
        (zipped(MEMBERS)[:-30], "damaged"),
    ],
    ids=["nested", "bzip2", "cut"],
)
def test_refusals(tmp_path, content, reason):
    files, reasons = unpacked(tmp_path, content)
    assert not files and reason in reasons


@pytest.mark.parametrize("pack", [zipped, tarred, tar_gz])
def test_a_garbled_archive_never_raises_and_a_zip_gives_no_wrong_bytes(tmp_path_factory, pack, tmp_path):
    assert sorted(unpacked(tmp_path, pack(MEMBERS))[0].values()) == sorted(MEMBERS.values())

    @given(st.data())
    def check(data):
        content = data.draw(garbled(pack(MEMBERS)))
        files, _ = unpacked(tmp_path_factory.mktemp("garbled"), content)
        assert len(files) <= len(MEMBERS)
        if pack is zipped:
            assert set(files.values()) <= {content, b"", *MEMBERS.values()}

    check()
