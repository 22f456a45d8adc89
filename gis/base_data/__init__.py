"""Japan's base data in one GeoPackage: municipalities, people, stations and ground. ``layout`` describes the file."""

from .contents import BasePart
from .reader import BaseData, BasePeople

__all__ = ["BaseData", "BasePart", "BasePeople"]
