"""A position along the boat as a builder gives it: a frame, and an offset from it."""

from typing import NamedTuple

from ..errors import InputError
from ..geometry.frames import FrameTable
from ..i18n import _


class FramePlace(NamedTuple):
    number: int
    offset_mm: int  # forward of the frame

    @property
    def text(self) -> str:
        frame = _("Frame {number}").format(number=self.number)
        if not self.offset_mm:
            return frame
        sign = "+" if self.offset_mm > 0 else "\N{MINUS SIGN}"
        return f"{frame} {sign} {abs(self.offset_mm)} mm"


def frame_place(table: FrameTable, x: float) -> FramePlace | None:
    """From the nearest frame, if the boat has any."""
    frame = min(table.frames, key=lambda frame: round(abs(frame.x_m - x), 6), default=None)
    return None if frame is None else FramePlace(frame.number, round(1000 * (x - frame.x_m)))


def x_of(table: FrameTable, place: FramePlace) -> float:
    """Raises InputError."""
    if not table.frames:
        raise InputError(_("The boat has no frames yet. Add a section, or enter the position in metres."))
    for frame in table.frames:
        if frame.number == place.number:
            return round(frame.x_m + place.offset_mm / 1000, 4)
    message = _("There is no frame {number}. Enter one from {first} to {last}.")
    raise InputError(message.format(number=place.number, first=table.frames[0].number, last=table.frames[-1].number))
