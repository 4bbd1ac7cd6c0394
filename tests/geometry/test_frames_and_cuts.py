import math

import pytest

import frpdesk
from frpdesk.geometry.curves import Polyline, curves_of
from frpdesk.geometry.cutting import cut_section
from frpdesk.geometry.source import geometry_of
from tests.arranged import laid_out, longitudinal, offsets, point, prism, strake, tied_section
from tests.boats import work

# From the prism's section at x = 0 to half its breadth at x = 10.
TAPERED = offsets()[:3] + offsets([(0, 0), (0.5, 0.3), (0.5, 1)])[3:]


def cut_at(project, x):
    return cut_section(project.sections[0], geometry_of(project), x)


def places(section):
    return {point.id: complex(point.y_m, point.z_m) for point in section.points}


def renamed(section, suffix):
    """With other ids throughout, so that a project can hold it twice."""
    links = ("id", "start", "end", "strake")

    def copy(record):
        return record | {field: record[field] + suffix for field in links if field in record}

    return copy(section) | {
        rows: [copy(row) for row in section[rows]] for rows in ("points", "strakes", "longitudinals")
    }


def test_each_section_spaces_the_frames_that_it_rules():
    aft, fore = (
        tied_section(x_m=2, frame_spacing_m=1),
        renamed(tied_section(x_m=8, aft_m=6.5, frame_spacing_m=0.75), "2"),
    )
    table = geometry_of(prism(sections=[fore, aft])).frame_table
    assert [frame.x_m for frame in table.frames] == [0, 1, 2, 3, 4, 5, 6, 7, 7.75, 8.5, 9.25]
    assert [frame.number for frame in table.frames] == list(range(11))
    assert (table.stretch_of(1), table.stretch_of(0)) == ((0, 7), (7, 10))


def test_frames_abaft_the_perpendicular_count_backwards():
    overhanging = [row | {"x_m": row["x_m"] - 1.2} for row in offsets()]
    table = geometry_of(prism(**{"hull.offsets": overhanging})).frame_table
    assert [(frame.number, frame.x_m) for frame in table.frames[:3]] == [(-2, -1), (-1, -0.5), (0, 0)]
    assert (table.bays[0].number, table.bays[0].stretch) == (-3, (-1.2, -1))


def test_too_many_frames_are_told_and_not_calculated():
    project = prism(**{"hull.offsets": offsets(length=100), "sections.mid.frame_spacing_m": 0.02})
    assert any("more than 1000 frames" in check.reason for check in work(project).checks)
    assert frpdesk.analyse(project).verdict != "pass"


def test_tied_points_follow_the_hull():
    found = places(cut_at(prism(**{"hull.offsets": TAPERED}), 4))
    assert found == pytest.approx(
        {"keel-point": 0, "chine": 0.8 + 0.3j, "sheer": 0.8 + 1j, "crown-point": 1j}, abs=1e-5
    )


def test_an_offset_runs_along_the_girth_and_stops_at_the_next_line():
    section = tied_section(x_m=1)
    section["points"].append(point("edge", "keel", 0.8, 0.2, offset_m=0.8))
    section["strakes"][:1] = [
        strake("keel-strake", "keel", "keel-point", "edge"),
        strake("rest", "bottom", "edge", "chine"),
    ]
    project = prism(**{"hull.offsets": TAPERED, "sections": [section | {"longitudinals": []}]})
    assert places(cut_at(project, 0))["edge"] == pytest.approx(0.8 * (1 + 0.3j) / abs(1 + 0.3j), abs=1e-5)
    at_the_bow = cut_at(project, 10)  # where the bottom is 0.58 m wide
    assert places(at_the_bow)["edge"] == pytest.approx(0.5 + 0.3j, abs=1e-5)
    assert "rest" not in [strake.id for strake in at_the_bow.strakes]


def test_a_strake_follows_a_round_bilge():
    quarter = [(math.sin(math.radians(angle)), 1 - math.cos(math.radians(angle))) for angle in range(0, 91, 5)]
    curves = curves_of(cut_at(prism(**{"hull.offsets": offsets(quarter)}), 5))
    assert isinstance(curves["bottom-strake"], Polyline)
    girth = curves["bottom-strake"].length + curves["side-strake"].length
    assert girth == pytest.approx(36 * math.sin(math.radians(2.5)), abs=1e-5)  # eighteen chords


def test_a_knuckle_within_a_strake_holds_its_plating():
    flat_then_steep = [(0, 0), (0.5, 0), (0.95, 0.35), (1, 1)]
    panels = laid_out(prism(**{"hull.offsets": offsets(flat_then_steep)})).elements.records
    widths = {round(panel.across, 3) for panel in panels if panel.id.startswith("bottom-strake/bay 3/panel")}
    assert widths == {0.5, 0.57}


def test_a_longitudinal_at_a_half_breadth_runs_out():
    section = tied_section(longitudinals=[longitudinal("straight", "bottom-strake", 50, half_breadth_m=0.75)])
    project = prism(**{"hull.offsets": TAPERED, "sections": [section]})
    feet = [element for element in laid_out(project).elements.records if element.owner == "straight"]
    assert [foot.y for foot in feet] == pytest.approx([0.75] * 10)
    assert max(foot.x_fore for foot in feet) == 5  # where the chine has come in to 0.75 m


def test_a_longitudinal_counts_only_in_the_bays_that_it_spans_whole():
    section = tied_section(longitudinals=[longitudinal("short", "bottom-strake", 50, aft_m=1.2, fore_m=3)])
    layout = laid_out(prism(sections=[section]))
    assert [element.x_aft for element in layout.elements.records if element.owner == "short"] == [1.5, 2, 2.5]
    assert "short" not in layout.strips.each("owner")  # so it adds nothing to the hull girder


def test_deck_strakes_are_there_only_where_the_deck_is():
    project = prism(**{"members.main-deck.aft_m": 6, "members.main-deck.camber_pct": 2})
    assert "deck-strake" not in [strake.id for strake in cut_at(project, 5).strakes]
    assert places(cut_at(project, 7))["crown-point"] == pytest.approx(1.04j)
    assert laid_out(project).derived["deck-strake", "area_m2"] == pytest.approx(8, rel=0.002)  # the camber adds 0.1 %


def test_a_twin_hull_is_cut_on_both_sides():
    points = [
        point("middle", "wet_deck", 0, 0.8),
        point("corner", "tunnel_corner", 1, 0.8),
        point("inner-chine", "chine", 1, 0.3, inboard=True),
        point("keel-point", "keel", 2, 0),
        point("chine", "chine", 3, 0.3),
        point("sheer", "sheer", 3, 1),
    ]
    zones = ("wet_deck", "side", "bottom", "bottom", "side")
    strakes = [strake(f"s{n}", zone, points[n]["id"], points[n + 1]["id"]) for n, zone in enumerate(zones)]
    twin = {"hull_type": "catamaran", "hull_spacing_m": 4, "wet_deck_height_m": 0.8}
    changes = {f"particulars.{field}": value for field, value in twin.items()}
    project = prism(sections=[tied_section(points=points, strakes=strakes, longitudinals=[])], **changes)
    expected = {point["id"]: complex(point["y_m"], point["z_m"]) for point in points}
    assert places(cut_at(project, 3)) == pytest.approx(expected, abs=1e-6)
    derived = laid_out(project).derived
    assert derived["transom", "area_m2"] == pytest.approx(2 * 1.7)
    assert derived["main-deck", "area_m2"] == pytest.approx(60)  # it lies above the wet deck, so it spans the tunnel


def test_a_kink_in_the_offsets_holds_nothing():
    kinked = [(0, 0), (0.5, 0.15), (0.505, 0.16), (0.52, 0.156), (1, 0.3), (1, 1)]
    panels = laid_out(prism(**{"hull.offsets": offsets(kinked)})).elements.records
    assert [panel.across > 1 for panel in panels if panel.id.startswith("bottom-strake/bay 3/panel")] == [True]


@pytest.mark.parametrize("short_of_the_chine_m", [0.001, 0.003, 0.007, 0.02])
def test_a_strake_that_runs_out_leaves_no_gap(short_of_the_chine_m):
    section = tied_section()
    section["points"].append(point("edge", "keel", 0.8, 0.2, offset_m=math.hypot(1, 0.3) - short_of_the_chine_m))
    section["strakes"][0]["end"] = "edge"
    section["strakes"].append(strake("sliver", "bottom", "edge", "chine"))
    assert not any(laid_out(prism(sections=[section])).elements.each("free_edge"))
