"""The square handles by which the selected part is resized."""

from typing import NamedTuple

from frpdesk.design.moving import Grip, grips_of
from frpdesk.design.parts import Part, box_of
from frpdesk.geometry.boat import Geometry
from frpdesk.model.arrangement import Space

from .shapes import View


class Handle(NamedTuple):
    grip: Grip
    view: View
    at: complex


def handles_of(part: Part, geometry: Geometry) -> list[Handle]:
    box, grips = box_of(part, geometry), grips_of(part, geometry)
    deck = next((deck for deck in geometry.decks if deck.member.id == part.id), None)
    handles = []
    for grip, x in ((Grip.AFT, box.aft_m), (Grip.FORE, box.fore_m)):
        in_profile, in_plan = complex(x, box.z_m), complex(x, box.y_m)
        if deck:
            inner, outer = deck.edges(x)
            in_profile = complex(x, outer.imag)
            in_plan = complex(x, (inner + outer).real / 2 if inner.real else 0)
        handles += [Handle(grip, View.PROFILE, in_profile), Handle(grip, View.PLAN, in_plan)]
    handles.append(Handle(Grip.TOP, View.PROFILE, complex(box.x_m, box.top_m)))
    handles.append(Handle(Grip.BOTTOM, View.PROFILE, complex(box.x_m, box.bottom_m)))
    if Grip.SIDE in grips:
        handles.append(Handle(Grip.SIDE, View.PLAN, complex(box.x_m, grips[Grip.SIDE].y or 0)))
    if isinstance(part, Space):
        handles.append(Handle(Grip.BODY, View.PROFILE, complex(part.x_m, part.z_m)))
    return [handle for handle in handles if handle.grip in grips]
