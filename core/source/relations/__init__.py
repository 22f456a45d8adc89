"""Published attenuation relations, one a module."""

from .annaka_nozawa_1988 import AnnakaNozawa1988
from .boore_2014 import Boore2014
from .kanno_2006 import Kanno2006
from .morikawa_fujiwara_2013 import MorikawaFujiwara2013
from .parker_2022 import Parker2022
from .relation import Relation, Sites
from .si_midorikawa_1999 import SiMidorikawa1999

__all__ = [
    "AnnakaNozawa1988",
    "Boore2014",
    "Kanno2006",
    "MorikawaFujiwara2013",
    "Parker2022",
    "Relation",
    "SiMidorikawa1999",
    "Sites",
]
