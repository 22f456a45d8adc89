"""Builds the installable ZIP. The publisher's details are options, since the source names no publisher."""

from __future__ import annotations

import argparse
import re
import zipfile
from pathlib import Path

from scripts.harness.checkout import PACKAGE, ROOT, source_files

PUBLISHER_KEYS = ("author", "email", "homepage", "repository", "tracker")


def build(folder: Path, publisher: dict[str, str]) -> Path:
    metadata = (ROOT / "metadata.txt").read_text("utf-8")
    for key, value in publisher.items():
        metadata = re.sub(rf"(?m)^{key}=.*\n", "", metadata) + f"{key}={value.replace('%', '%%')}\n"
    resources = re.findall(r"<file>(.*?)</file>", (ROOT / "resources.qrc").read_text("utf-8"))
    files = [*source_files(), *(ROOT / name for name in ["LICENSE", *resources]), *sorted(ROOT.glob("i18n/*.qm"))]
    files += sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md"), *ROOT.glob("docs/images/*")])
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / f"{PACKAGE}-{re.search(r'(?m)^version=(.*)', metadata).group(1)}.zip"
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(f"{PACKAGE}/metadata.txt", metadata)
        for file in files:
            archive.write(file, f"{PACKAGE}/{file.relative_to(ROOT).as_posix()}")
    return path


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    for name in PUBLISHER_KEYS:
        parser.add_argument(f"--{name}")
    print(build(ROOT / "dist", {key: value for key, value in vars(parser.parse_args()).items() if value}))
