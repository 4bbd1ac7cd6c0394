import pytest

import frpdesk
from frpdesk.model.record import Named, walk
from frpdesk.search.first_design import BoatOrder, BoatType, first_design, usual_order
from frpdesk.search.names import new_name
from tests.catalogue import messages
from tests.sample_files import typed_file

FIELDS = ("kind", "length_m", "breadth_m", "depth_m", "draught_m", "speed_kn")


def order(*values):
    return BoatOrder.build(dict(zip(FIELDS, values, strict=True)))


@pytest.mark.parametrize("values", [("fishing-3gt", 14, 3, 1.4, 0.7, 10), ("patrol-12m", 8, 2.6, 1.2, 0.45, 30)])
def test_each_type_passes_and_floats_at_the_draught_asked_for(values):
    results = frpdesk.analyse(project := first_design(order(*values)))
    own = project.particulars
    assert (own.length_overall_m, own.breadth_m, own.depth_m, own.draught_m, own.speed_kn) == values[1:]
    assert results.verdict == "pass" and results.cost and not project.tests
    assert results.mass_kg == pytest.approx(980 * own.displacement_t, rel=1e-3)
    assert results.stability_verdict in ("pass", "fail")
    assert sum(one.mass_kg for one in project.weights if one.group.value == "persons") > 100


@pytest.mark.parametrize(
    ("values", "said"),
    [
        (("fishing-3gt", 9, 2, 0.9, 0.85, 8), "freeboard"),
        (("fishing-3gt", 90, 2, 0.9, 0.4, 8), "Length overall"),
        (("catamaran-6m", 6, 2, 1.5, 0.15, 7), "too heavy|No passing design"),
    ],
)
def test_what_cannot_be_built_is_refused(values, said):
    with pytest.raises(frpdesk.InputError, match=said):
        first_design(order(*values))


@pytest.mark.parametrize("kind", BoatType)
@pytest.mark.thorough
def test_the_boats_that_are_offered_are_stable_too(kind):
    results = frpdesk.analyse(first_design(usual_order(kind)))
    assert (results.verdict, results.stability_verdict) == ("pass", "pass")


@pytest.mark.parametrize("kind", BoatType)
def test_every_name_that_a_new_boat_takes_over_can_be_translated(kind):
    """Materials keep their trade names."""
    apart, known = {"materials", "tests", "gaugings"}, messages()
    parts = (record for path, record in walk(frpdesk.load(typed_file(kind.value))) if path and path[0] not in apart)
    names = {new_name(record.name).rstrip("0123456789 ") for record in parts if isinstance(record, Named)}
    assert names and not names - set(known)
