"""The weight curve, and its static balance in still water or on a wave. Hogging is positive."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..hull.form import GRAVITY
from ..hull.lines import Lines
from ..hull.solid import section_below
from ..trace.column import Floats

_BINS, _LEVELS = 120, 161


class Load(NamedTuple):
    """A mass in kg spread from `aft` to `fore`: as a trapezoid or, `like_a_hull`, heaviest in its middle third."""

    mass: float
    aft: float
    fore: float
    x: float
    z: float
    like_a_hull: bool = False

    def ramps(self) -> list[tuple[float, float, float, float]]:
        """Each from one x to another, with its mass per metre at both."""
        mass, aft, fore, x, _z, like_a_hull = self
        length, off = fore - aft, x - (aft + fore) / 2
        mean, tilt = mass / length, 54 * off / (7 * length)
        if like_a_hull and abs(tilt) <= 0.6:
            xs, values = np.linspace(aft, fore, 4), mean * np.array([0.6 - tilt, 1.2, 1.2, 0.6 + tilt])
            return [(xs[at], xs[at + 1], values[at], values[at + 1]) for at in range(3)]
        if abs(off) <= length / 6:
            return [(aft, fore, mean * (1 - 6 * off / length), mean * (1 + 6 * off / length))]
        length = max(3 * (length / 2 - abs(off)), 1e-3 * length)  # a triangle, or an end would be negative
        peak = 2 * mass / length
        return [
            (x - length / 3, x + 2 * length / 3, peak, 0) if off < 0 else (x - 2 * length / 3, x + length / 3, 0, peak)
        ]


class Masses(NamedTuple):
    """Each bin's, with its own centre."""

    mass: Floats
    x: Floats
    z: Floats


def binned(loads: Sequence[Load], edges: Floats) -> Masses:
    """Exactly. There is one more bin at each end, for whatever overhangs."""
    ramps = np.array([(*ramp, load.z) for load in loads if load.mass for ramp in load.ramps()]).reshape(-1, 5)
    aft, fore, first, last, z = ramps.T
    reach, slope = np.clip(np.array([-np.inf, *edges, np.inf])[:, None], aft, fore) - aft, (last - first) / (fore - aft)
    so_far = reach * (first + slope * reach / 2)
    sums = (so_far, aft * so_far + reach**2 * (first / 2 + slope * reach / 3), so_far * z)
    mass, about_x, about_z = (np.diff(own.sum(axis=1)) for own in sums)
    held, middles = mass > 1e-9 * mass.sum(), np.array([edges[0], *(edges[1:] + edges[:-1]) / 2, edges[-1]])
    some = np.where(held, mass, 1)
    return Masses(mass * held, np.where(held, about_x / some, middles), about_z / some * held)


class Bonjean:
    def __init__(self, lines: Lines) -> None:
        low, high = lines.hull.low, lines.hull.high
        self.edges, self.step = np.linspace(low[0], high[0], _BINS + 1, retstep=True)
        self.x = (self.edges[1:] + self.edges[:-1]) / 2
        self.levels, self._rise = np.linspace(low[2], high[2], _LEVELS, retstep=True)
        self._areas = lines.hulls * np.array([section_below(lines.hull.section(x), self.levels)[0] for x in self.x])

    def at(self, draughts: Floats) -> tuple[Floats, Floats]:
        """Each station's immersed area and its breadth at the water."""
        place = (draughts - self.levels[0]) / self._rise
        level, station = np.clip(place.astype(int), 0, _LEVELS - 2), np.arange(_BINS)
        below, above = self._areas[station, level], self._areas[station, level + 1]
        inside = (place >= 0) & (place <= _LEVELS - 1)
        return below + (above - below) * np.clip(place - level, 0, 1), (above - below) / self._rise * inside


bonjean_of = lru_cache(maxsize=4)(Bonjean)


class Balance(NamedTuple):
    """In kN and metres, at each edge; the two loads are per metre, in each bin."""

    x: Floats
    shear: Floats
    moment: Floats
    weight: Floats
    buoyancy: Floats
    draughts: Floats
    closure: float  # what is left at the bow, as a share of the peak


def wave_profile(x: Floats, crest: float, length: float, height: float, trochoid: bool) -> Floats:
    angle = np.linspace(-4 * np.pi, 4 * np.pi, 2401)
    along = crest + length * angle / (2 * np.pi) - trochoid * min(height, 0.3 * length) / 2 * np.sin(angle)
    return np.asarray(np.interp(x, along, height / 2 * np.cos(angle)))


def balanced(bonjean: Bonjean, loads: Sequence[Load], density: float, surface: Floats | float = 0) -> Balance | None:
    """None if it does not float. `surface` is the wave's height at each station."""
    masses, arm = binned(loads, bonjean.edges), bonjean.x - bonjean.x.mean()
    wanted = np.array([masses.mass.sum(), masses.mass @ (masses.x - bonjean.x.mean())]) / density / bonjean.step
    shapes, size = np.array([np.ones_like(arm), arm]), np.array([1, np.ptp(arm)])
    depth = float(np.ptp(bonjean.levels))
    position = np.array([bonjean.levels.mean(), 0])
    for step in range(80):
        areas, breadths = bonjean.at(position @ shapes + surface)
        lacking = wanted - shapes @ areas
        if wanted[0] > 0 and abs(lacking / size).max() < 1e-10 * wanted[0]:
            break
        change = np.linalg.solve(shapes * (breadths + 1e-6 * depth) @ shapes.T, lacking)
        position += change / max(1, abs(change * size).max() * (3 + step // 4) / depth)
    else:
        return None
    lifted, edges = (
        np.pad(density * bonjean.step * areas, 1),
        np.append(bonjean.edges, max(masses.x[-1], bonjean.edges[-1])),
    )
    shear = GRAVITY / 1000 * np.cumsum(masses.mass - lifted)
    moment = shear * edges - GRAVITY / 1000 * np.cumsum(masses.mass * masses.x - lifted * np.pad(bonjean.x, 1))
    noise = 1e-6 * GRAVITY / 1000 * masses.mass.sum() * size
    closure = max(abs(own[-1]) / max(abs(own).max(), least) for own, least in zip((shear, moment), noise, strict=True))
    per_metre = (GRAVITY / 1000 * own[1:-1] / bonjean.step for own in (masses.mass, lifted))
    return Balance(bonjean.edges, shear[:-1], moment[:-1], *per_metre, position @ shapes, float(closure))  # type: ignore[call-arg]


def on_a_wave(
    bonjean: Bonjean, loads: Sequence[Load], density: float, still: Balance, profile: Floats, decay_length: float | None
) -> Balance | None:
    """With the wave's length as `decay_length`, its pressure falls off with each station's mean depth."""
    if decay_length:
        areas, breadths = bonjean.at(still.draughts)
        profile = profile * np.exp(-2 * np.pi / decay_length * areas / np.maximum(breadths, 1e-9))
    return balanced(bonjean, loads, density, profile)
