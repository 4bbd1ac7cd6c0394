"""BKI Volume V, Rules for Fibreglass Reinforced Plastics Ships, of the ClassNK family."""

from ...i18n import N_
from ...laboratory.statistics import Statistic
from ...model.particulars import RuleBookId
from ..interface import RuleBook
from .assessment import assess
from .skins import per_skin

_INPUTS = ("scantling_draught_m", "engine_room_aft_m", "engine_room_fore_m", "deep_keel", "all_decks_as_upper")
_ASSUMPTIONS = (
    N_("BKI's own text was not available. Published formulas are confirmed in the Korean standard of the same family."),
    N_("The credit for tested strength needs a test in the direction of the span, and is not for sandwich panels."),
    N_("A wet deck is sized as side shell and as an accommodation deck; a structural bulkhead as watertight."),
    N_("A floor spans the whole bottom, whatever the girders. A side frame spans from the top of the bottom plating."),
    N_("Shell stiffeners more than 750 mm apart need special consideration, and are shown as failing."),
    N_("Workmanship: gelcoat 0.3 to 0.5 mm; laps 50 mm wide and 100 mm apart; bolts 3 diameters apart and from edges."),
)
_NOT_CHECKED = (
    N_("Beam brackets, whose arms need an eighth of the frame span; timber cores in stiffeners."),
    N_("Buckling, and slamming. No reduction is taken for sheltered water."),
)

BOOKS = (
    RuleBook(
        RuleBookId.BKI_FRP,
        assess,
        _INPUTS,
        _ASSUMPTIONS,
        _NOT_CHECKED,
        Statistic.LOWEST_THREE,
        has_hull_girder=True,
        demands_bulkheads=True,
        per_skin=per_skin,
    ),
)
