"""Remedies and the search on a boat whose spans come from its arrangement."""

import numpy as np
import pytest

from frpdesk.analysis.levers import MemberLevers
from frpdesk.model.editing import edited
from frpdesk.model.search import Objective
from frpdesk.search import screen
from frpdesk.search.blocks import ProfileBlock
from tests.arranged import bulkhead, longitudinal, point, prism, strake, tied_section
from tests.boats import work

TYPED_SIZES = {"length_m", "width_m", "span_m", "girder_span_m"}


def levers_of(project, owner):
    return MemberLevers(project, work(project).boat.layout).of(owner)


def changed(project, owner, words, step=1):
    lever = next(lever for lever in levers_of(project, owner) if words in lever.change(1).text)
    return edited(project, lever.change(step).values)


def greatest(project, owner, size):
    return max(getattr(one, size) for one in work(project).boat.elements.records if one.owner == owner)


def test_no_remedy_types_a_panel_or_a_span():
    project = prism(bulkhead("wall", 4, girder="girder"), **{"sections.mid.web_frame": "floor"})
    owners = work(project).boat.elements.distinct("owner")[0]
    assert {"wall:girder", "side-strake:web", "centre-girder"} <= set(owners)
    for owner in owners:
        fields = {path[-1] for lever in levers_of(project, owner) for path in lever.change(1).values}
        assert fields
        assert not fields & TYPED_SIZES


def test_a_bulkhead_is_given_stiffeners_then_closer_ones_or_a_girder():
    bare = prism(bulkhead("wall", 4, stiffener=None))
    assert greatest(bare, "wall", "short") == pytest.approx(1)
    stiffened = changed(bare, "wall", "add stiffeners")
    assert greatest(stiffened, "wall", "short") == pytest.approx(0.5)
    assert greatest(changed(stiffened, "wall:frame", "every", 10), "wall", "short") == pytest.approx(0.4)
    assert greatest(changed(stiffened, "wall:frame", "add a girder"), "wall:frame", "span") == pytest.approx(0.5)


def test_a_girder_is_given_bulkheads_or_web_frames():
    project = prism(bulkhead("wall", 4))
    assert greatest(changed(project, "centre-girder", "x = 7 m"), "centre-girder", "span") == pytest.approx(4)
    assert greatest(changed(project, "centre-girder", "x = 7 m", 2), "centre-girder", "span") == pytest.approx(3)
    webbed = changed(project, "centre-girder", "web frame", 5)
    assert greatest(webbed, "centre-girder", "span") == pytest.approx(2)
    assert greatest(changed(webbed, "side-strake:web", "web frame"), "centre-girder", "span") == pytest.approx(1.5)


def test_a_girder_halves_the_floors():
    floors = greatest(changed(prism(), "bottom-strake:frame", "add a girder"), "bottom-strake:frame", "span")
    assert floors == pytest.approx(abs(1 + 0.3j) / 2)


def test_more_longitudinals_divide_every_bay_evenly_and_leave_the_girder():
    stringer = longitudinal("short-stringer", "bottom-strake", 20, half_breadth_m=0.2, fore_m=4)
    rows = [longitudinal("centre-girder", "bottom-strake", 0, girder=True), stringer]
    divided = changed(prism(sections=[tied_section(longitudinals=rows)]), "bottom-strake", "longitudinals 2")
    assert greatest(divided, "bottom-strake", "across") == pytest.approx(abs(1 + 0.3j) / 3, abs=0.001)


def test_a_tied_keel_is_widened_along_the_girth():
    section = tied_section(longitudinals=[])
    section["points"].append(point("edge", "keel", 0.1, 0.03, offset_m=0.1))
    keel, bottom = strake("keel-strake", "keel", "keel-point", "edge"), strake("rest", "bottom", "edge", "chine")
    section["strakes"][:1] = [keel, bottom]
    widened = changed(prism(sections=[section]), "keel-strake", "carry the keel", 25)
    assert greatest(widened, "keel-strake", "girth") == pytest.approx(0.35)


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_the_search_finds_the_same_whether_or_not_it_first_sieves_on_the_governing_bays(monkeypatch):
    project = prism(bulkhead("aft-wall", 3), bulkhead("fore-wall", 6.5))
    block = ProfileBlock(project, [profile.id for profile in project.profiles].index("frame"), (300, 200))

    def lightest():
        return screen.Screen(block).best(Objective.MASS, np.inf, (), lambda: None)

    monkeypatch.setattr(screen, "_MOST_CELLS", 10**12)
    in_every_bay = lightest()
    monkeypatch.setattr(screen, "_MOST_CELLS", 10**5)
    assert lightest() == in_every_bay
    checks = work(block.applied(in_every_bay[1][0])).checks
    assert 0.9 < max(check.utilisation for check in checks if check.owner.endswith(":frame")) <= 1
