"""Brings i18n/*.ts up to date with the source's ``tr`` calls, and compiles them. New strings arrive unfinished."""

from __future__ import annotations

import ast
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree
from xml.sax.saxutils import escape

from scripts.harness.checkout import ROOT, source_files

CONTEXT = "SeismicIntensity"


def source_strings() -> dict[str, set[str]]:
    """Each string, with the names of the values that every call gives it."""
    found: dict[str, set[str]] = {}
    for path in source_files():
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", None) == "tr":
                if not isinstance(node.args[0], ast.Constant):
                    raise ValueError(f"{path}:{node.lineno}: tr needs a literal")
                names = {keyword.arg for keyword in node.keywords}
                found[node.args[0].value] = found.get(node.args[0].value, names) & names
    return found


def read(path: Path) -> dict[str, str]:
    """Unfinished translations are empty."""
    return {
        message.findtext("source"): "" if message.find("translation").get("type") else message.findtext("translation")
        for message in ElementTree.parse(path).iter("message")
    }


def write(path: Path, known: dict[str, str]) -> None:
    lines = [
        '<?xml version="1.0" encoding="utf-8"?>',
        "<!DOCTYPE TS>",
        f'<TS version="2.1" language="{path.stem[-2:]}">',
    ]
    lines += ["<context>", f"<name>{CONTEXT}</name>"]
    for text in source_strings():
        opening = "<translation>" if known.get(text) else '<translation type="unfinished">'
        lines += [
            f"<message><source>{escape(text)}</source>",
            f"  {opening}{escape(known.get(text, ''))}</translation></message>",
        ]
    path.write_text("\n".join([*lines, "</context>", "</TS>", ""]), encoding="utf-8")
    # Debian's plain lrelease is a chooser that fails unless a default Qt is set.
    subprocess.run([shutil.which("lrelease", path="/usr/lib/qt5/bin:/usr/lib/qt6/bin") or "lrelease", path], check=True)


if __name__ == "__main__":
    for file in sorted(ROOT.glob("i18n/*.ts")):
        write(file, read(file))
