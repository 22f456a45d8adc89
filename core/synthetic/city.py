"""A synthetic city and an earthquake beneath it. No part of it describes a real place."""

from __future__ import annotations

import zlib

import numpy as np

from ..arrays import Array
from ..geodesy import LocalFrame
from .fields import RandomField


def frequency_of(softness: Array) -> Array:
    """The predominant frequency in Hz."""
    return 3.0 * np.exp(-0.45 * softness)


class City:
    """Positions are rows of east and north in km from the centre; ``frame`` turns them into degrees."""

    #: In the open sea, so that nobody takes the city for a real one.
    frame = LocalFrame(138.0, 33.6)
    origin_time = "2030-01-17T05:00:00+09:00"
    epicentre = np.array([-13.0, -6.0])
    wards = 6
    depth_km = 10.0
    mj = 6.8
    mw = 6.4

    def __init__(self, seed: int, stations: int = 60) -> None:
        self.seed = seed
        generator = self.random("city")
        self._ground = RandomField(8.0, generator)
        self._path = RandomField(10.0, generator)
        self._bumps = generator.uniform(0, 2 * np.pi, 3)
        self.stations = self.scatter(stations, generator)
        self.codes = [f"SYN{number:03d}" for number in range(1, stations + 1)]
        #: Each station's own repeatable departure from its surroundings, in intensity.
        self.station_terms = generator.normal(0, 0.12, stations)

    def random(self, purpose: str) -> np.random.Generator:
        """A stream for each purpose, so that adding a data set leaves the others as they were."""
        return np.random.default_rng([self.seed, zlib.crc32(purpose.encode())])

    def lonlat(self, places: Array) -> tuple[Array, Array]:
        return self.frame.lonlat(places[..., 0], places[..., 1])

    def boundary(self, angles: Array) -> Array:
        """The city's edge in these directions, in radians from east."""
        radius = 1 + sum(0.07 * np.sin(order * angles + phase) for order, phase in enumerate(self._bumps, 3))
        return np.column_stack([17 * radius * np.cos(angles), 13 * radius * np.sin(angles)])

    def angle(self, places: Array) -> Array:
        """The argument of ``boundary`` that points to each place."""
        return np.arctan2(places[:, 1] / 13, places[:, 0] / 17) % (2 * np.pi)

    def ward(self, places: Array) -> Array:
        return (self.angle(places) / (2 * np.pi) * self.wards).astype(int)

    def ward_outline(self, index: int) -> Array:
        angles = np.linspace(0, 2 * np.pi, 20 * self.wards + 1)
        return np.vstack([[0, 0], self.boundary(angles[20 * index : 20 * index + 21])])

    def reach(self, places: Array) -> Array:
        """How far out each place lies: 0 at the centre, and 1 on the edge."""
        return np.hypot(*places.T) / np.hypot(*self.boundary(self.angle(places)).T)

    def scatter(self, count: int, generator: np.random.Generator) -> Array:
        return self.boundary(generator.uniform(0, 2 * np.pi, count)) * np.sqrt(generator.uniform(0, 0.94, (count, 1)))

    def softness(self, places: Array) -> Array:
        """A standard normal measure of how soft the ground is."""
        return self._ground(places)

    def predominant_frequency(self, places: Array) -> Array:
        return frequency_of(self.softness(places))

    def avs30(self, places: Array) -> Array:
        return 280.0 * np.exp(-0.3 * self.softness(places))

    def intensity(self, places: Array) -> Array:
        distance = np.hypot(np.linalg.norm(places - self.epicentre, axis=1), self.depth_km)
        return 10.1 - 3.5 * np.log10(distance + 3) + 0.35 * self.softness(places) + 0.15 * self._path(places)

    def past_earthquakes(self, count: int) -> tuple[Array, Array]:
        """Rows of east, north, depth and Mj, and each one's intensity at every station."""
        generator = self.random("history")
        sources = generator.uniform((-120, -120, 10, 5.0), (120, 120, 70, 6.5), (count, 4))
        ground = 0.35 * self.softness(self.stations) + self.station_terms
        values = []
        for east, north, depth, mj in sources:
            distance = np.hypot(np.linalg.norm(self.stations - (east, north), axis=1), depth)
            scatter = 0.15 * RandomField(10.0, generator)(self.stations) + generator.normal(0, 0.08, len(ground))
            values.append(1.9 + 1.25 * mj - 3.2 * np.log10(distance + 3) + ground + scatter)
        return sources, np.array(values)

    def station_intensity(self) -> Array:
        return self.intensity(self.stations) + self.station_terms
