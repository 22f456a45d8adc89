"""QGIS in Japanese."""

import re
from contextlib import contextmanager

from qgis.PyQt.QtCore import QCoreApplication

from seismic_intensity.plugin.translator import install_translator

JAPANESE = re.compile("[ぁ-んァ-ン一-龥]")


@contextmanager
def japanese_qgis():
    translator = install_translator("ja_JP")
    try:
        yield
    finally:
        QCoreApplication.removeTranslator(translator)
