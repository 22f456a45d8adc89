"""The tools: one a file, in a folder for each toolbox group. A file's name, less underscores, is its tool's id."""

from __future__ import annotations

from pathlib import Path

THREADS_SETTING = "SEISMIC_INTENSITY_THREADS"

GROUPS = ("records", "site", "interpolation", "network", "source")


def tool_modules() -> dict[str, str]:
    """Each tool's id and module, found without importing it."""
    return {
        path.stem.replace("_", ""): ".".join(filter(None, [__name__, group, path.stem]))
        for group in ("", *GROUPS)
        for path in sorted((Path(__file__).parent / group).glob("[a-z]*.py"))
    }
