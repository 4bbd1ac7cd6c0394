"""The test series in the light of the design: their flags, their acceptance, and the warnings that follow."""

from collections.abc import Sequence
from typing import NamedTuple

from ..i18n import _
from ..laboratory.flags import POLYESTER_MODULUS_MPA, Flag, Specified, flags_of
from ..laboratory.reduction import Laboratory, Reduced
from ..laminate.evidence import GLASS
from ..laminate.stock import Stock
from ..memo import remembered
from ..model.materials import Resin
from ..model.particulars import RuleBookId
from ..model.testing import SkinSide
from ..rules import BOOKS
from ..rules.acceptance import Glass, Judged, judge
from ..trace.checks import Findings, Notice, Verdict

NOT_USED = "not_used"


class Review(NamedTuple):
    reduced: Reduced
    flags: list[Flag]
    judged: list[Judged]

    @property
    def verdict(self) -> Verdict | None:
        """None where no chosen book sets a limit for it."""
        return max((one.verdict for one in self.judged if one.decides), default=None)


def reviewed(
    laboratory: Laboratory, known: Sequence[tuple[Specified, Glass | None]], books: tuple[RuleBookId, ...]
) -> list[Review]:
    """`known` has an entry for each series."""
    judged = judge(((one, glass) for one, (_specified, glass) in zip(laboratory.reduced, known, strict=True)), books)
    fewest = max((BOOKS[id].fewest_specimens for id in books), default=Specified().fewest)
    return [
        Review(one, flags_of(one, specified._replace(fewest=fewest)), [line for line in judged if line.reduced is one])
        for one, (specified, _glass) in zip(laboratory.reduced, known, strict=True)
    ]


@remembered
def reviewed_in(laboratory: Laboratory, stock: Stock, books: tuple[RuleBookId, ...]) -> list[Review]:
    reviews = reviewed(laboratory, [_specified(one, stock) for one in laboratory.reduced], books)
    for review in reviews:
        if why := stock.skins.evidence.unused.get(review.reduced.series.id):
            review.flags.insert(0, Flag(NOT_USED, _("Not used in the checks. {why}").format(why=why)))
    return reviews


def _specified(one: Reduced, stock: Stock) -> tuple[Specified, Glass | None]:
    series, skins = one.series, stock.skins
    row = stock.rows([(series.laminate, None)])[0]
    if not stock.usable[row] or series.id in skins.evidence.stale:
        return Specified(), None
    skin = (stock.inner if series.skin is SkinSide.INNER else stock.outer)[row]
    resin = stock.catalogue.records[stock.catalogue.row[stock.plies.layups[row].laminate.resin]]
    modulus = resin.modulus_mpa if isinstance(resin, Resin) else None
    specified = Specified(
        thickness_mm=skins.table.value("t_0", skin),
        resin_modulus_mpa=modulus or POLYESTER_MODULUS_MPA,
        only_glass=skins.table.value("W_g", skin) == skins.table.value("W", skin),
    )
    burnt = [measure.cell() for measure in skins.measures(skin, GLASS)]
    most = max(burnt, key=lambda cell: cell.value, default=None)
    return specified, Glass(most or skins.table["psi"].cell(skin), bool(most))


def findings_of(reviews: Sequence[Review], laboratory: Laboratory, stock: Stock) -> Findings:
    """Only an attached series bears on the design, so only its flags are warnings."""
    notices = [
        Notice(_("Series “{name}”: {flag}").format(name=series.name, flag=flag.text), series.laminate)
        for review in reviews
        if (series := review.reduced.series).laminate
        for flag in review.flags
    ]
    acceptance = [review.judged[0].table for review in reviews if review.judged][:1]
    return Findings([*laboratory.tables, *stock.skins.evidence.tables, *acceptance], notices=notices)
