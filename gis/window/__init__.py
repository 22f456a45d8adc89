"""What needs QGIS's window or its main thread."""
