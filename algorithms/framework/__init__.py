"""How a tool runs."""

from . import parameters
from .run import Run
from .skipped_files import SkippedFiles, skipped_result
from .tool import Tool

__all__ = ["Run", "SkippedFiles", "Tool", "parameters", "skipped_result"]
