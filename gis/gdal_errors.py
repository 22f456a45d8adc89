"""GDAL with the project's errors, whether or not another plugin has turned its exceptions on."""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from osgeo import gdal

from ..core.errors import OutputError
from ..core.i18n import tr


@contextmanager
def checked_gdal() -> Iterator[None]:
    """Raise if GDAL fails inside the block, which it otherwise only logs."""
    failures: list[str] = []
    gdal.PushErrorHandler(lambda level, _, text: failures.append(text) if level >= gdal.CE_Failure else None)
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", ".*UseExceptions", FutureWarning)
            yield
    except (RuntimeError, AttributeError) as error:
        if not failures and isinstance(error, AttributeError):
            raise
        failures.append(str(error))
    finally:
        gdal.PopErrorHandler()
    if failures:
        raise OutputError(
            tr("A raster could not be written: {reason}. Check the folder and the disk.", reason=failures[0])
        )


def not_written(path: object) -> OutputError:
    return OutputError(tr("{path} could not be written. Check the format and the disk.", path=path))
