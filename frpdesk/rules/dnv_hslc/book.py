"""The two editions, and how their formulas are cited."""

from dataclasses import dataclass, replace

from ...i18n import N_
from ...model.particulars import RuleBookId
from ...trace.clause import Basis, Reference

WORKED, PUBLISHED, RECALLED = Basis.WORKED_EXAMPLE, Basis.PUBLISHED, Basis.UNCONFIRMED

# A reference with no edition holds in both.
BOTH = Reference(N_("DNV HSLC"), WORKED)
EARLIER = replace(BOTH, edition="1995")
LATER = replace(BOTH, edition="2011", basis=RECALLED)

LOADS, LATER_LOADS = BOTH.at("Pt.3 Ch.1 Sec.2"), LATER.at("Pt.3 Ch.1 Sec.2")
GIRDER = LATER.at("Pt.3 Ch.1 Sec.3")
SANDWICH, EARLIER_SANDWICH = BOTH.at("Pt.3 Ch.4 Sec.5"), EARLIER.at("Pt.3 Ch.4 Sec.5")
LATER_SANDWICH = LATER.at("Pt.3 Ch.4 Sec.5")
SINGLE_SKIN = LATER.at("Pt.3 Ch.4 Sec.6")
STIFFENERS = LATER.at("Pt.3 Ch.4 Sec.7")


@dataclass(frozen=True)
class Edition:
    id: RuleBookId
    year: str

    @property
    def later(self) -> bool:
        return self.year == LATER.edition


EDITIONS = (Edition(RuleBookId.DNV_1995, EARLIER.edition), Edition(RuleBookId.DNV_2011, LATER.edition))
