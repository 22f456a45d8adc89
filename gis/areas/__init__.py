"""Land, zones, people and contours on a grid."""
