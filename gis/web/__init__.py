"""Downloads and messages, through QGIS's network stack."""
