"""Irregular seas, the statistics of a response to them, and a closed-form estimate of the moment."""

from typing import NamedTuple

import numpy as np

from ..hull.form import GRAVITY
from ..model.sea import Extreme, SeaState, Spectrum
from ..trace.column import Floats


def peak_frequency(state: SeaState) -> float:
    return float(2 * np.pi / state.period_s if state.period_s else 1.256 / np.sqrt(state.height_m))


def density_of(state: SeaState, omega: Floats) -> Floats:
    """In m²·s."""
    peak, height = peak_frequency(state), state.height_m
    density: Floats = 5 / 16 * height**2 * peak**4 / omega**5 * np.exp(-1.25 * (peak / omega) ** 4)
    if state.spectrum is Spectrum.ITTC:
        density = 0.0081 * GRAVITY**2 / omega**5 * np.exp(-3.11 / (height**2 * omega**4))
    elif state.spectrum is Spectrum.JONSWAP:
        closeness = np.exp(-(((omega / peak - 1) / np.where(omega <= peak, 0.07, 0.09)) ** 2) / 2)
        density = (1 - 0.287 * np.log(state.peakedness)) * density * state.peakedness**closeness
    return density


def encounter(omega: Floats, speed: float, heading_deg: float) -> Floats:
    met: Floats = omega - omega**2 * speed * np.cos(np.radians(heading_deg)) / GRAVITY
    return met


class Statistics(NamedTuple):
    """Amplitudes, not heights."""

    significant: Floats
    period: Floats
    extreme: Floats


def statistics_of(omega: Floats, response: Floats, met: Floats, hours: float, extreme: Extreme) -> Statistics:
    """Of response spectra along their last axis. Integrating over the wave's own frequency has no singularity."""
    m_0, m_2 = (np.asarray(np.trapezoid(met**power * response, omega)) for power in (0, 2))
    period = 2 * np.pi * np.sqrt(np.maximum(m_0, 1e-300) / np.maximum(m_2, 1e-300))
    cycles = np.maximum(3600 * hours / period, np.e**2) / (0.01 if extreme is Extreme.ONE_PER_CENT else 1)
    return Statistics(2 * np.sqrt(m_0), period, np.sqrt(2 * m_0 * np.log(cycles)))


def estimated_moment(
    omega: Floats,
    heading_deg: float,
    length: float,
    breadth: float,
    draught: float,
    block: float,
    speed: float,
    density: float,
) -> Floats:
    """Jensen and Mansour's midship moment, in kN·m for each metre of amplitude. It is good to about 40 %."""
    k, along = omega**2 / GRAVITY, abs(np.cos(np.radians(heading_deg)))
    a = np.maximum(k * along * length, 1e-12)
    shape = np.where(a < 0.01, a**2 / 384, (1 - np.cos(a / 2) - a / 4 * np.sin(a / 2)) / a**2)
    fineness = 2.5 * (1 - min(max(0.6, block), 1))
    factors = (1 + 3 * speed**2 / (GRAVITY * length)) * ((1 - fineness) ** 2 + 0.6 * fineness * (2 - fineness))
    smith = np.exp(-k * along * draught) * (1 - k * draught)
    moment: Floats = abs(density * GRAVITY * breadth * length**2 * smith * shape * factors * np.cbrt(along)) / 1000
    return moment
