"""Qt's translator for the user's language."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QCoreApplication, QTranslator

from ..core.i18n import set_translator

CONTEXT = "SeismicIntensity"
_FOLDER = Path(__file__).resolve().parent.parent / "i18n"


def install_translator(locale: str | None = None) -> QTranslator:
    """Install the translation for ``locale``, by default QGIS's. The caller keeps the result alive."""
    translator = QTranslator()
    if translator.load(f"seismic_intensity_{(locale or QgsApplication.locale())[:2]}.qm", str(_FOLDER)):
        QCoreApplication.installTranslator(translator)
    japanese = QTranslator()
    japanese.load("seismic_intensity_ja.qm", str(_FOLDER))
    set_translator(
        lambda text: QCoreApplication.translate(CONTEXT, text),
        {"ja": lambda text: japanese.translate(CONTEXT, text.encode()) or text},
    )
    return translator


def remove_translator(translator: QTranslator) -> None:
    QCoreApplication.removeTranslator(translator)
    set_translator(str)
