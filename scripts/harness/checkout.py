"""Importing this makes the checkout importable as ``seismic_intensity``, whatever its folder is called."""

from __future__ import annotations

import importlib.util
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SHARED_DATA = ROOT.parent / "shared" / "data"
PACKAGE = "seismic_intensity"
SOURCE_FOLDERS = ("plugin", "algorithms", "gis", "formats", "reports", "core")

if PACKAGE not in sys.modules:
    _spec = importlib.util.spec_from_file_location(
        PACKAGE, ROOT / "__init__.py", submodule_search_locations=[str(ROOT)]
    )
    sys.modules[PACKAGE] = importlib.util.module_from_spec(_spec)
    _spec.loader.exec_module(sys.modules[PACKAGE])


def source_files() -> list[Path]:
    return [ROOT / "__init__.py", *sorted(path for name in SOURCE_FOLDERS for path in (ROOT / name).rglob("*.py"))]
