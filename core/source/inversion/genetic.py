"""The genetic algorithm of Kurita et al.

Fitness = (N_A + N_I) / (Σ ((A_obs − A_calc) / max A_obs)² + Σ ((I_obs − I_calc) / max I_obs)²).
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...arrays import Array
from ...errors import InputError
from ...i18n import tr
from ...monitor import DEFAULT_MONITOR, Monitor
from ..fault import heading
from ..magnitude import fault_length_km, fault_width_km
from ..relations import MorikawaFujiwara2013, Relation
from ..source import Source
from .result import Inversion, least_by_strike, vertical_fault
from .shaking import FEWEST_STATIONS, DistanceTable, Shaking, frame_of, in_unit

MOST_STATIONS = 20_000
_BITS = 12
_TRIALS_AT_ONCE = 50


@dataclass(frozen=True)
class GeneticSettings:
    """The defaults are the paper's. Without ``free_strike``, the trace runs from its end through the epicentre."""

    free_strike: bool = False
    population: int = 50
    generations: int = 50
    crossover: float = 0.5
    mutation: float = 0.1
    seed: int = 1


def invert_fault_genetically(
    shaking: Shaking,
    source: Source,
    relation: Relation | None = None,
    settings: GeneticSettings | None = None,
    monitor: Monitor = DEFAULT_MONITOR,
) -> Inversion:
    """The misfit is the inverse of the fitness. The method has no event term and gives no interval."""
    frame = frame_of(source, monitor)
    relation = relation or MorikawaFujiwara2013()
    shaking = replace(shaking, pgv=None)  # The fitness has no term for it.
    settings = settings or GeneticSettings()
    usable = shaking.is_usable
    if not FEWEST_STATIONS <= usable.sum() <= MOST_STATIONS:
        raise InputError(
            tr(
                "The genetic algorithm takes from {fewest} to {most:,} stations.",
                fewest=FEWEST_STATIONS,
                most=MOST_STATIONS,
            )
        )
    length = fault_length_km(source.mj)
    width = fault_width_km(length)
    # Every trial has this one's depth, which some relations need.
    source = replace(source, kind=source.likely_kind, fault=vertical_fault(frame, np.zeros(2), 0.0, length, width, 0.0))
    stations = shaking.take(usable)
    table = DistanceTable(frame, stations, 3 * length)
    terms = []
    for measure, level in stations.levels.items():
        observed = in_unit(measure, level)
        predicted = in_unit(measure, stations.predicted(measure, relation, source, table.nodes_km))
        terms.append(np.nan_to_num((observed - predicted) / max(np.nanmax(observed), 1e-6)))
    count = np.isfinite(list(stations.levels.values())).sum()

    def misfit(genes: Array) -> Array:
        monitor.check()
        distance = table.distances(*_decoded(genes, length), np.array([length]), np.zeros(1))
        return sum((table.lookup(term, distance) ** 2).sum(axis=1) for term in terms) / count

    generator = np.random.default_rng(settings.seed)
    genes = generator.random((settings.population, _BITS * (3 if settings.free_strike else 2))) < 0.5
    strikes: list[Array] = []
    misfits: list[Array] = []
    for generation in range(settings.generations):
        if generation:
            genes = _offspring(genes, 1 / np.maximum(misfits[-1], 1e-30), settings, generator)
        starts = range(0, len(genes), _TRIALS_AT_ONCE)
        misfits.append(np.concatenate([misfit(genes[start : start + _TRIALS_AT_ONCE]) for start in starts]))
        strikes.append(_decoded(genes, length)[1])
        monitor.progress((generation + 1) / settings.generations)
    centre, strike = (part[np.argmin(misfits[-1])] for part in _decoded(genes, length))
    fault = vertical_fault(frame, centre, strike % 180, length, width, 0.0)
    distance = fault.distance(shaking.lon, shaking.lat)
    computed = {key: in_unit(key, shaking.predicted(key, relation, source, distance)) for key in stations.levels}
    return Inversion(
        fault, float(strike % 180), length, width, 0.0, computed, {}, usable.astype(float),
        misfits=least_by_strike(np.ravel(strikes), np.ravel(misfits)),
        progress=np.column_stack([len(genes) * np.arange(1, len(misfits) + 1), np.min(misfits, axis=1)]),
    )  # fmt: skip


def _decoded(genes: Array, length_km: float) -> tuple[Array, Array]:
    """Centres and strikes. Genes are Gray codes of one end, within a length of the epicentre, and of the strike."""
    binary = np.logical_xor.accumulate(genes.reshape(len(genes), -1, _BITS), axis=2)
    shares = (binary @ 2.0 ** np.arange(_BITS)[::-1] + 0.5) / 2**_BITS
    end = length_km * (2 * shares[:, :2] - 1)
    strike = 360 * shares[:, 2] if shares.shape[1] == 3 else np.degrees(np.arctan2(-end[:, 0], -end[:, 1]))
    return end + length_km / 2 * heading(strike), strike


def _offspring(genes: Array, fitness: Array, settings: GeneticSettings, generator: np.random.Generator) -> Array:
    """Roulette selection, one-point crossover, mutation of bits, and one elite."""
    count, bits = genes.shape
    pairs = (count + 1) // 2
    mothers, fathers = genes[generator.choice(count, (2, pairs), p=fitness / fitness.sum())]
    cuts = np.where(generator.random(pairs) < settings.crossover, generator.integers(1, bits, pairs), bits)
    is_swapped = np.arange(bits) >= cuts[:, None]
    children = np.vstack([np.where(is_swapped, fathers, mothers), np.where(is_swapped, mothers, fathers)])[:count]
    children ^= generator.random(children.shape) < settings.mutation
    children[0] = genes[np.argmax(fitness)]
    return children
