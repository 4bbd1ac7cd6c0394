"""The class societies' FRP rule books and tonnage, through the same analysis that the window calls."""

from collections.abc import Iterator
from typing import Any

from ..model.fields import Number
from ..model.particulars import Particulars
from ..model.project import Project
from ..model.record import specs
from ..model.storage import typed_boat
from ..model.structure import Member
from ..trace.notation import symbol_text
from . import catamaran
from .boats import boat, cells, member, work
from .case import Case
from .laminates import FISHING_BOAT
from .patrol import PATROL_BOAT, panel_cases

_SHARE = 1e-3
_LEAST = {"acceleration_m_s2": 15.4361}
_GRAPH = ("boat", "C_W", 1.0)  # the published calculation reads the wave coefficient off a graph
_CRAFT: tuple[tuple[dict[str, Any], str, float], ...] = (
    ({}, "Delta_max", 14.8737),
    ({}, "a_cg_min", 15.4361),
    ({"service_area": "R2"}, "a_cg_min", 46.3084),
    ({}, "a_cg", 52.1),
    ({"wave_height_m": 0}, "a_cg", 26.15),
    ({}, "C_W", 0.6912),
    ({"service_area": "R1"}, "C_W", 0.864),
    (_LEAST, "H_s_max", 0),
    (_LEAST | {"speed_kn": 25}, "H_s_max", 0.0395132),
    (_LEAST | {"speed_kn": 15}, "H_s_max", 0.557759),
    (_LEAST | {"speed_kn": 8}, "H_s_max", 1.6641),
    (_LEAST, "M_crest", 169.397),
    (_LEAST, "M_hollow", 238.68),
    ({}, "M_wh", 33.9868),
    ({}, "M_ws", 43.5137),
)
_PRESSURES: tuple[tuple[dict[str, Any], dict[str, Any], list[Any], str, float], ...] = (
    ({}, {}, [("panel", "A", 2.5)], "p", 19.8945),
    ({}, {}, [], "p", 29.6655),
    ({"length_m": 1.25}, {}, [], "p", 27.745),
    ({}, {"service_area": "R2"}, [("panel", "A", 2.5)], "p", 59.683),
    ({"x_m": 2.16}, {}, [], "p_b", 20.7658),
    ({"x_m": 8.64, "slope_deg": 35}, {}, [], "p_b", 15.6134),
    ({"x_m": 8.64, "slope_deg": 25}, {}, [], "p_p", 0),
    ({"x_m": 8.64, "slope_deg": 25}, {"bow_draught_m": 0.2}, [], "p_p", 19.5991),
    ({"zone": "side", "z_m": 0.533}, {}, [_GRAPH], "p_s", 8.0025),
    ({"zone": "side", "z_m": 0.567, "x_m": 8.64}, {}, [_GRAPH, ("panel", "k_s", 10.8)], "p_s", 11.0475),
    ({"zone": "side", "z_m": 0.567, "x_m": 8.64}, {}, [], "p_s", 7.5114),
    ({"zone": "side", "z_m": 0.8}, {}, [_GRAPH], "p_s", 6.705),
    ({"zone": "side", "z_m": 0.85, "x_m": 10.8}, {}, [_GRAPH], "p_s", 10.8036),  # published as 10.817: C_B is rounded
    ({"zone": "upper_deck", "z_m": 1.33}, {}, [_GRAPH], "p_s0", 3.6786),  # published as 5.5, an arithmetic slip
    ({"zone": "upper_deck", "z_m": 1.33}, {}, [_GRAPH], "p", 5.0),
    (
        {"zone": "side", "z_m": 0.85, "x_m": 9.72, "slope_deg": 60, "width_m": 0.64},
        {},
        [("panel", "gamma", 20)],
        "p_i",
        3.27241,
    ),
)


def _named(book: str, *given: dict[str, Any]) -> str:
    """With what was changed, as the editors label it. Anything else is an override's symbol."""
    known, words = specs(Particulars) | specs(Member), [book]
    for key, value in (item for own in given for item in own.items()):
        spec = known.get(key)
        label = spec.label[0].lower() + spec.label[1:] if spec else symbol_text(key)
        unit = spec.unit if isinstance(spec, Number) else ""
        words.append(value.replace("_", " ") if key == "zone" else f"{label} {value} {unit}".strip())
    return ", ".join(words)


def _dnv() -> Iterator[Case]:
    for particulars, symbol, expected in _CRAFT:
        found = cells(boat(particulars), "Accelerations and loads on the whole craft")
        yield PATROL_BOAT.cell(_named("DNV", particulars), expected, found[symbol], _SHARE)
    for fields, particulars, overrides, symbol, expected in _PRESSURES:
        found = cells(boat(_LEAST | particulars, overrides, members=[member(**fields)]), "Pressures", "panel")
        name = _named("DNV", {"zone": "bottom"} | fields, particulars, dict(one[1:] for one in overrides))
        yield PATROL_BOAT.cell(name, expected, found[symbol], _SHARE)


def fishing_panel(rules: str, zone: str, x_m: float, **fields: Any) -> Project:
    """The published arithmetic takes the length as 10 m throughout."""
    sizes = {"length_m": 10, "length_overall_m": 10, "waterline_breadth_m": 1.2}
    panel = member("panel", zone, material="side", length_m=0.35, width_m=0.7, x_m=x_m, **fields)
    changes = {f"particulars.{field}": value for field, value in sizes.items()}
    return typed_boat("fishing-3gt").edit({"rules": rules, "sections": [], "members": [panel], **changes})


def _required(project: Project, name: str, item: str) -> float:
    return next(
        one.required.value for one in work(project).checks if (one.member, one.item) == (name, item) and one.required
    )


def _fishing_boat() -> Iterator[Case]:
    for zone, x_m, *expected in (
        ("keel", 1, 30.29, 5173.4171),
        ("bottom", 4.01, 30.29, 3024.2475),
        ("bottom", 4, 24.23, 2704.8576),
        ("side", 4.01, 20.56, 2491.6053),
        ("side", 4, 16.41, 2225.9837),
    ):
        found = cells(fishing_panel("bki-fishing-2015", zone, x_m), "Shell panels", "panel")
        for symbol, value in zip(("p", "W_req"), expected, strict=True):
            yield FISHING_BOAT.cell(_named("BKI 2015", {"zone": zone, "x_m": x_m}), value, found[symbol], _SHARE)
    for zone, x_m, slope, mm in (
        ("keel", 5, None, 13),
        ("side", 5, None, 4.2651),
        ("bottom", 5, None, 4.4926),
        ("bottom", 8, 10, 7.5373),
        ("weather_deck", 5, None, 5.4425),
    ):
        needed = _required(fishing_panel("bki-frp", zone, x_m, slope_deg=slope), "panel", "Thickness")
        yield FISHING_BOAT.case(_named("BKI FRP", {"zone": zone, "x_m": x_m}) + ": Thickness, mm", mm, needed, _SHARE)
    project = typed_boat("fishing-3gt").edit({"rules": "lr-1978"})
    for zone, glass in (("Bottom", 3500), ("Side", 2850)):
        needed = _required(project, f"Midship: {zone}", "Glass weight")
        yield FISHING_BOAT.case(f"LR 1978, {zone.lower()}: Glass weight, g/m²", glass, needed, _SHARE)
    yield from FISHING_BOAT.read("Fishing boat", work(project).tonnage, {"GT_d": 1.9467}, _SHARE)


def cases() -> Iterator[Case]:
    yield from (*_dnv(), *panel_cases(), *_fishing_boat(), *catamaran.cases())
