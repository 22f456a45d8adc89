"""The tools: one a file, in a folder for each toolbox group. A file's name, less underscores, is its tool's id."""

from __future__ import annotations

from importlib import import_module
from pathlib import Path
from typing import Any

GROUPS = ("records", "site", "interpolation", "network", "source")


def tool_modules() -> dict[str, str]:
    """Each tool's id and module, found without importing it."""
    return {
        path.stem.replace("_", ""): ".".join(filter(None, [__name__, group, path.stem]))
        for group in ("", *GROUPS)
        for path in sorted((Path(__file__).parent / group).glob("[a-z]*.py"))
    }


def load_tool(module_name: str) -> Any:
    from .support.tool import Tool

    members = vars(import_module(module_name)).values()
    return next(m for m in members if isinstance(m, type) and issubclass(m, Tool) and m.__module__ == module_name)()
