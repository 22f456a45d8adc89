import re

import numpy as np
import pytest

from seismic_intensity.core.i18n import in_language
from seismic_intensity.core.places.exposure import CountRange
from seismic_intensity.core.places.table import Tally
from seismic_intensity.core.scale import JMA
from seismic_intensity.reports.sheet.counts_text import count_text


@pytest.mark.parametrize(
    ("counts", "told"),
    [((15_600, 14_600, 16_000), "15,600 14,600 16,000"), ((17_000, 9_000, 31_000), "1.7万 9,000 3.1万")],
)
def test_a_range_does_not_mix_two_ways_to_write_ten_thousands(plugin, counts, told):
    ranges = CountRange(*(np.full((1, len(JMA.counted)), float(count)) for count in counts))
    with in_language("ja"):
        text = count_text(Tally(np.array([max(counts)]), ranges), JMA.counted[0])
    assert re.findall(r"[\d,.]+万?", text) == told.split()
