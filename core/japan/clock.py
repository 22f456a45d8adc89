"""Japan Standard Time, which has no summer time."""

from datetime import timedelta, timezone

JST = timezone(timedelta(hours=9))
#: As ISO 8601 writes it after a time.
JST_OFFSET = "+09:00"
