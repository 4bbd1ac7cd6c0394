"""The frame table. Frame 0 is at x = 0, and each section spaces the frames of the stretch that it rules."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ..errors import InputError
from ..i18n import _
from ..model.structure import Section

MOST_FRAMES = 1000
_SHORTEST_END_BAY_M = 0.05


class Stretch(NamedTuple):
    aft_m: float
    fore_m: float

    @property
    def length_m(self) -> float:
        return self.fore_m - self.aft_m

    @property
    def middle_m(self) -> float:
        return (self.aft_m + self.fore_m) / 2

    def covers(self, other: "Stretch", within_m: float = 0.011) -> bool:
        """Positions are typed to the centimetre."""
        return self.aft_m <= other.aft_m + within_m and other.fore_m - within_m <= self.fore_m

    def overlap_m(self, other: "Stretch") -> float:
        return max(min(self.fore_m, other.fore_m) - max(self.aft_m, other.aft_m), 0)


def stretch_from(aft_m: float | None, fore_m: float | None, whole: Stretch) -> Stretch:
    """An end that is empty, or beyond the whole, is the whole's."""
    return Stretch(
        whole.aft_m if aft_m is None else max(aft_m, whole.aft_m),
        whole.fore_m if fore_m is None else min(fore_m, whole.fore_m),
    )


class Frame(NamedTuple):
    number: int
    x_m: float
    section: int  # that of the bay forward of it
    is_web: bool


class Bay(NamedTuple):
    number: int  # of the frame at its aft end
    stretch: Stretch
    section: int


def stretches_of(sections: Sequence[Section], whole: Stretch) -> list[Stretch]:
    """Each section rules from where it says, or else from halfway to the one aft of it."""
    order = sorted(range(len(sections)), key=lambda index: sections[index].x_m)
    positions = [section.x_m for section in sections]
    limits = [min([whole.aft_m, *positions])]
    for aft, fore in pairwise(sections[index] for index in order):
        start_m = (aft.x_m + fore.x_m) / 2 if fore.aft_m is None else fore.aft_m
        limits.append(min(max(start_m, aft.x_m), fore.x_m))
    limits.append(max([whole.fore_m, *positions]))
    by_section = dict(zip(order, pairwise(limits), strict=False))
    return [Stretch(*by_section[index]) for index in range(len(sections))]


class FrameTable:
    """A change of section falls on the first frame at or beyond its place. Raises InputError."""

    def __init__(self, sections: Sequence[Section], hull: Stretch) -> None:
        self._sections, self._hull = sections, hull
        self._ruled = stretches_of(sections, hull)
        self.frames = self._frames() if sections else []
        self.bays = self._bays() if sections else []

    def section_at(self, x: float) -> int | None:
        """That of the bay there."""
        aft_of_it = [bay for bay in self.bays if bay.stretch.aft_m <= x] or self.bays[:1]
        return aft_of_it[-1].section if aft_of_it else None

    def spacing_at(self, x: float) -> float | None:
        index = self.section_at(x)
        return None if index is None else self._sections[index].frame_spacing_m

    def positions_in(self, stretch: Stretch) -> list[float]:
        """Its two ends, and the frames between that are not hard by either."""
        least, most = stretch.aft_m + _SHORTEST_END_BAY_M, stretch.fore_m - _SHORTEST_END_BAY_M
        return [stretch.aft_m, *(frame.x_m for frame in self.frames if least < frame.x_m < most), stretch.fore_m]

    def stretch_of(self, section: int) -> Stretch:
        """It has no length if the section rules no bay."""
        ruled = [bay.stretch for bay in self.bays if bay.section == section]
        x = self._sections[section].x_m
        return Stretch(ruled[0].aft_m, ruled[-1].fore_m) if ruled else Stretch(x, x)

    def _ruler(self, x: float) -> int:
        holding = (index for index, stretch in enumerate(self._ruled) if stretch.aft_m <= x + 1e-6 < stretch.fore_m)
        return next(holding, min(range(len(self._ruled)), key=lambda index: abs(self._sections[index].x_m - x)))

    def _frames(self) -> list[Frame]:
        aftmost_spacing_m = self._sections[self._ruler(self._hull.aft_m)].frame_spacing_m
        number = math.ceil(self._hull.aft_m / aftmost_spacing_m - 1e-6)
        x = number * aftmost_spacing_m
        frames: list[Frame] = []
        while x < self._hull.fore_m - _SHORTEST_END_BAY_M:
            index = self._ruler(x)
            section = self._sections[index]
            is_web = section.is_tied and bool(section.web_frame) and number % section.web_every == 0
            frames.append(Frame(number, round(x, 6), index, is_web))
            if len(frames) > MOST_FRAMES:
                raise InputError(_("That is more than {most} frames. Widen their spacing.").format(most=MOST_FRAMES))
            number += 1
            x += section.frame_spacing_m
        return frames

    def _bays(self) -> list[Bay]:
        starts = [frame for frame in self.frames if frame.x_m > self._hull.aft_m + 1e-6]
        first_number = starts[0].number - 1 if starts else 0
        starts.insert(0, Frame(first_number, self._hull.aft_m, self._ruler(self._hull.aft_m), False))
        ends_m = [*(frame.x_m for frame in starts[1:]), self._hull.fore_m]
        return [
            Bay(start.number, Stretch(start.x_m, end_m), start.section)
            for start, end_m in zip(starts, ends_m, strict=True)
        ]
