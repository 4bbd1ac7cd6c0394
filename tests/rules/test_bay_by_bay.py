"""What the books, the finite elements and the drawings make of a section that has many bays."""

import io

import ezdxf
import pytest

import frpdesk
from frpdesk.analysis.bay import model_of
from frpdesk.bay.from_section import panels_of
from frpdesk.bay.mesh import mesh_of
from frpdesk.errors import InputError
from frpdesk.model.editing import edited
from frpdesk.model.particulars import FRP_BOOKS
from frpdesk.report.drawings import dxf_bytes
from frpdesk.trace.checks import Verdict
from tests.arranged import PRISM, bulkhead, offsets, point, prism, strake, tied_section
from tests.boats import work

GIRDER = "sections.mid.longitudinals.centre-girder."


def untied(project):
    """The same geometry, typed. Its section then has the deck, which the member would build a second time."""
    changes = {f"sections.mid.points.{one.id}.tie": None for one in project.sections[0].points}
    return project.edit(changes | {"members": [one for one in project.members if one.id != "main-deck"]})


def worst_checks(project):
    worst = {}
    for check in work(project).checks:
        worst[check.key[:3]] = max(worst.get(check.key[:3], 0), check.utilisation or 0)
    return worst


def check_of(project, item, owner=None):
    return next((one for one in work(project).checks if one.item == item and owner in (None, one.owner)), None)


def pointed(keel_edge, bow=((0, 0), (0.02, 0.3), (0.02, 1)), **changes):
    """The prism with a keel strake, running in to this bow over its last 2 m."""
    stations = [*offsets(PRISM, 8), *({"x_m": 10, "y_m": y, "z_m": z} for y, z in bow)]
    section = tied_section(longitudinals=[])
    section["points"].append(keel_edge)
    section["strakes"][:1] = [
        strake("keel-strake", "keel", "keel-point", "edge"),
        strake("bottom-strake", "bottom", "edge", "chine"),
    ]
    return prism(sections=[section], **{"hull.offsets": stations}, **changes)


def test_a_tied_prism_gives_what_it_gives_when_typed():
    tied = prism(bulkhead("aft-wall", 3), bulkhead("fore-wall", 6.5), rules=list(FRP_BOOKS))
    by_bay, typed = (
        {key: used for key, used in worst_checks(project).items() if key[0] != "general"}
        for project in (tied, untied(tied))
    )
    assert len(by_bay) > 300
    assert by_bay == pytest.approx(typed, rel=1e-6)


def test_a_keel_is_as_wide_as_in_one_bay_and_may_take_the_whole_bottom_at_the_stem():
    project = pointed(point("edge", "keel", 0.5, 0.15, offset_m=0.5), rules=["bki-frp"])
    assert check_of(project, "Keel width").actual.value == pytest.approx(1000)


def test_a_keel_that_narrows_beside_the_bottom_is_judged_where_it_is_narrowest():
    project = pointed(point("edge", "chine", 0.7, 0.2, offset_m=-0.25), rules=["bki-frp"])
    # In the middle of the last bay the chine is at (0.1425, 0.3).
    assert check_of(project, "Keel width").actual.value == pytest.approx(2000 * (abs(0.1425 + 0.3j) - 0.25), abs=1)


def test_the_bottom_beside_a_steep_forefoot_is_not_held_to_the_keels_minima():
    def least_skin(offset_m):
        project = pointed(point("edge", "keel", 0.15, 0.05, offset_m=offset_m))
        return [check_of(project, "Outer skin thickness", id).required.value for id in ("bottom-strake", "keel-strake")]

    bottom, keel = least_skin(0.15)  # 0.01 L is 0.1 m, and at the stem this keel reaches only 0.06 m outboard
    assert bottom < keel
    assert least_skin(0.05) == [keel, keel]


def test_frame_spacing_is_measured_along_the_boat_and_not_along_the_bow():
    project = pointed(point("edge", "keel", 0.5, 0.15, offset_m=0.5), rules=["bki-frp"])
    project = project.edit({"sections.mid.strakes.side-strake.material": "side"})
    sides = [one for one in work(project).boat.elements.records if one.owner == "side-strake"]
    assert max(panel.short for panel in sides) > 0.51
    spacing = check_of(project, "Stiffener spacing", "side-strake")
    assert (spacing.actual.value, spacing.verdict) == (0.5, Verdict.PASS)


def test_a_centre_girder_must_run_from_peak_to_peak():
    assert not check_of(prism(rules=["bki-frp"], **{GIRDER + "aft_m": 1, GIRDER + "fore_m": 8}), "Centre girder")
    short = check_of(prism(rules=["bki-frp"], **{GIRDER + "fore_m": 6}), "Centre girder")
    assert short.verdict is Verdict.FAIL
    assert short.reason.endswith("There is none at x = 6.25 m.")


def test_a_tied_steel_section_is_checked_with_its_shear_flow():
    steel = {"material": "steel", "thickness_mm": 6}
    section = tied_section(longitudinals=[])
    section["strakes"] = [one | steel for one in section["strakes"]]
    tied = prism(sections=[section], rules=["gl-2011"])
    by_bay, typed = (
        {key: used for key, used in worst_checks(project).items() if key[1] == "side-strake"}
        for project in (tied, untied(tied))
    )
    assert any("hear" in item and used > 0 for (_rules, _owner, item), used in by_bay.items())
    assert by_bay == pytest.approx(typed, rel=1e-6)


def with_stale_points(project):
    """Typing them would free the points."""
    return edited(project, {("sections", 0, "points", 1, "y_m"): 3, ("sections", 0, "points", 2, "z_m"): 2.5})


def test_the_finite_elements_model_the_hull_and_not_where_the_points_were_last_drawn():
    pressures = [{"zone": zone, "pressure_kpa": 10} for zone in ("bottom", "side", "weather_deck")]
    tied = prism(bulkhead("aft-wall", 4), bulkhead("fore-wall", 6), **{"bay.pressures": pressures})
    model = model_of(work(with_stale_points(tied)))
    assert model.bays.number == 4  # from bulkhead to bulkhead
    assert model.digest == model_of(work(untied(tied).edit({"bay.bays": 4}))).digest


def test_the_finite_elements_take_the_pressure_of_the_sections_own_bay():
    workings = work(prism())
    (pressures,) = next(iter(workings.books.values())).pressures
    row = list(pressures.table.elements.ids).index("bottom-strake/bay 10/panel 1")
    assert 1000 * model_of(workings).bays.segments[0].pressure == pytest.approx(pressures.values[row])


@pytest.mark.parametrize("name", ["patrol-12m", "speedboat-9m", "fishing-3gt", "fishing-5gt", "catamaran-6m"])
def test_the_mesh_of_a_fair_hull_keeps_its_girth(name):
    model = model_of(work(frpdesk.load("example:" + name)))
    girth_mm = 1000 * sum(piece.length for piece in panels_of(model.section))
    modelled_mm = sum(abs(segment.end - segment.start) for segment in model.bays.segments)
    assert modelled_mm == pytest.approx(girth_mm, rel=0.005)  # a chine flat is cut short by a few millimetres
    assert model.bays.number > 1
    assert len(mesh_of(model.bays, 200).quads) > 100


def test_the_finite_elements_refuse_a_section_beyond_the_hull():
    beyond = tied_section(id="far", name="Far", x_m=30, longitudinals=[])
    beyond["points"] = [point("far-keel", "keel", 0, 0), point("far-sheer", "sheer", 1, 1)]
    beyond["strakes"] = [strake("far-side", "side", "far-keel", "far-sheer")]
    with pytest.raises(InputError, match="rules no bay"):
        model_of(work(prism(sections=[tied_section(), beyond], **{"bay.section": "far"})))


def test_a_drawing_shows_a_tied_section_on_the_hull():
    drawing = ezdxf.read(io.StringIO(dxf_bytes(frpdesk.analyse(with_stale_points(prism()))).decode()))
    across_mm = [end.x for line in drawing.query("LINE[layer=='PLATING']") for end in (line.dxf.start, line.dxf.end)]
    assert max(across_mm) - min(across_mm) == pytest.approx(2000)
