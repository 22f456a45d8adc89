"""The step that paints: a field of shaking on each page's grid."""
