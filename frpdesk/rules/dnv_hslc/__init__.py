"""DNV High Speed and Light Craft: loads from Pt.3 Ch.1 and FRP scantlings from Pt.3 Ch.4, 1995 and 2011."""

from functools import partial

from ...i18n import N_
from ..interface import RuleBook
from .assessment import assess
from .book import EDITIONS

INPUTS = (
    *("service", "service_area", "wave_height_m", "acceleration_m_s2"),
    *("running_draught_m", "bow_draught_m", "kept_afloat", "buckling_factor"),
)
_ASSUMPTIONS = (
    N_("Neither edition is the current DNV-RU-HSLC."),
    N_("A formula taken from the edition not chosen is marked “other edition”."),
    N_("The design acceleration is the greater of the rule minimum and what the top speed needs, unless it is typed."),
    N_("The greatest pressure governs, not the sum. Local and hull-girder stresses are checked separately."),
    N_("Plating or a frame that spans several zones takes the greatest of their pressures."),
    N_("The mould side is the exposed and loaded face. Both faces of a tank wall count as exposed."),
    N_("The still-water pressure on a boat kept afloat, liquid in tanks and cargo are long-term loads."),
    N_("A panel less than twice as long as it is wide is given the modulus of its weaker direction."),
    N_("Bottom plating within 0.01 L of the keel must meet the keel's minima."),
)
_NOT_CHECKED = (
    N_("Twin hulls: the pitch connecting and torsional moments, and their combinations, are only reported."),
    N_("Axial loads from surge; the deflection of stiffeners, for which no limit is known."),
    N_("The 1995 minimum thickness of single skins is not known: the later minimum fibre weight stands in."),
    N_("The share of continuous fibre in single skins; metal members."),
)

BOOKS = tuple(
    RuleBook(
        edition.id,
        partial(assess, edition),
        INPUTS,
        _ASSUMPTIONS,
        _NOT_CHECKED,
        has_hull_girder=True,
        demands_bulkheads=True,
    )
    for edition in EDITIONS
)
