"""The search, the trade study and the remedies may not escape a test or a gauging by changing the lay-up."""

import pytest

import frpdesk
from frpdesk.analysis.remedies import no_remedy_text, remedies_for
from frpdesk.report.proposals import proposal_lines
from frpdesk.search.study import study_of
from frpdesk.search.whole_boat import optimise
from tests.boats import box, ends, laminate, work
from tests.coupons import series
from tests.laboratory.test_evidence import with_tests
from tests.laboratory.test_holds import BAD, GOOD, PLAIN, gauged, held

A_LITTLE_WEAK = series([0.9 * PLAIN["sigma_tx"]] * 5, direction="both", name="Lab")


def passing_boat(**content):
    """The search may change only the laminate of one panel, which is thicker than it need be."""
    project = with_tests()
    heavy = laminate("heavy", "M300 + 8 M450 + 8 WR800")
    changes = {
        "laminates": [*project.laminates, heavy],
        "profiles.0": {"id": "hat", "name": "hat", "web": "heavy", "height_mm": 250, "crown_mm": 150, "base_mm": 200},
        "sections": [box(material="heavy", frame_spacing_m=0.35)],
        "particulars.displacement_t": 14,
        "particulars.deadrise_deg": 0,
        "members": [dict(project.members[0]) | {"zone": "structural_bulkhead"}, *ends("heavy")],
        "search": {"stock": ["m300", "wr800"], "most_plies": 9, "locked": ["heavy", "hat"], "margin_pct": 5},
    }
    project = project.edit(changes).edit({"search.study_zone": "structural_bulkhead"})
    assert frpdesk.analyse(project).verdict == "pass"
    return project.edit(content)


def gauging(share):
    return [gauged(share)[0] | {"zone": "structural_bulkhead"}]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ({"tests": [series(BAD, name="Lab")]}, "the series “Lab” fell short"),
        ({"tests": [series((20, 21), name="Lab")]}, "the series “Lab” fell short"),
        ({"gaugings": gauging(0.9)}, "its gaugings fell short"),
    ],
)
def test_nothing_passes_while_evidence_holds_and_each_tool_says_why(content, cause):
    project = passing_boat(**content)
    proposal = optimise(project)
    assert not proposal.passes and proposal.after.project.laminates == project.laminates
    assert cause in "\n".join(proposal_lines(proposal))
    with pytest.raises(frpdesk.InputError, match=cause):
        study_of(project)
    results, (check,) = frpdesk.analyse(project), held(project)
    assert remedies_for(results, check) == [] and "set the result aside" in no_remedy_text(results, check)


def test_a_used_result_below_the_estimate_keeps_its_layup():
    project = passing_boat(tests=[A_LITTLE_WEAK])
    proposal = optimise(project)
    assert proposal.passes and proposal.after.project.laminates == project.laminates
    assert "the series “Lab” fell short" in "\n".join(proposal_lines(proposal))


def test_no_remedy_adds_plies_to_a_layup_that_fell_short():
    def remedies(*tests):
        project = with_tests(*tests).edit({"members.0.length_m": 1.0})
        checks = work(project).checks
        worst = checks[checks.worst_by_owner["panel"]]
        assert worst.utilisation > 1
        return " ".join(remedy.text for remedy in remedies_for(frpdesk.analyse(project), worst))

    assert "solid: add" in remedies()
    assert "solid: add" not in remedies(A_LITTLE_WEAK) and "panel:" in remedies(A_LITTLE_WEAK)


@pytest.mark.parametrize(
    "content", [{"tests": [series(GOOD)]}, {"tests": [series(BAD, set_aside="Not ours")]}, {"gaugings": gauging(0.97)}]
)
def test_sound_evidence_leaves_the_search_free(content):
    project = passing_boat(**content)
    proposal = optimise(project)
    assert proposal.passes and proposal.has_margin and proposal.after.mass_kg < proposal.before.mass_kg
    assert study_of(project).passes.any()
