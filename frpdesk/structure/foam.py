"""Foam that fills a space or insulates a hold. It is weighed and bought, but carries nothing."""

from typing import NamedTuple

from ..geometry.frames import Stretch


class Foam(NamedTuple):
    owner: str
    name: str
    supply: str
    volume_m3: float
    x_m: float
    z_m: float
    stretch: Stretch
