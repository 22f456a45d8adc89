"""The core of release 0.3.0 beside today's, so that both can be measured on the same draws."""

from __future__ import annotations

import atexit
import importlib
import io
import shutil
import subprocess
import sys
import tarfile
import tempfile
from functools import cache
from types import ModuleType

from scripts.harness.checkout import PACKAGE, ROOT

TODAY = PACKAGE
_COMMIT = "b7095ef"
_PACKAGE = "seismic_intensity_0_3_0"


@cache
def released() -> str | None:
    """The name of its package, which is taken from the history. None in a copy that has no history."""
    archive = subprocess.run(["git", "archive", _COMMIT, "core"], cwd=ROOT, capture_output=True)
    if archive.returncode:
        return None
    folder = tempfile.mkdtemp()
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder)
    sys.modules[_PACKAGE] = ModuleType(_PACKAGE)
    sys.modules[_PACKAGE].__path__ = [folder]
    return _PACKAGE


def core_of(package: str, module: str) -> ModuleType:
    return importlib.import_module(f"{package}.core.{module}")
