"""Which sheets each reader gets. Margins and wages are on Build cost alone."""

from collections.abc import Iterable

from ..errors import InputError
from ..i18n import N_, _
from ..model.fields import Choice
from ..trace.table import Topic

SUMMARY, SCANTLINGS, BOOKS = N_("Summary"), N_("Scantlings"), N_("Rule books")
CRITERIA, STUDY, METHODS = N_("Stability criteria"), N_("Trade study"), N_("Methods")
REVISIONS = N_("Revisions")
_BEFORE = {
    Topic.PARTICULARS: (SUMMARY, REVISIONS),
    Topic.SECTION: (SCANTLINGS, BOOKS),
    Topic.STABILITY: (CRITERIA,),
    Topic.PANELS: (STUDY, METHODS),
}
SHEETS = tuple(name for topic in Topic for name in (*_BEFORE.get(topic, ()), topic.value))
CONFIDENTIAL = (Topic.BUILD.value, Topic.BUSINESS.value)
_PAPERS = (Topic.PURCHASE, Topic.CARDS, Topic.REPAIR)
_SHOP = (Topic.LAMINATES, Topic.SECTION, Topic.GUIDANCE, *_PAPERS)
_OWNER = (Topic.PARTICULARS, Topic.STABILITY, Topic.POWER, Topic.QUOTATION, Topic.BUSINESS)


class Audience(Choice):
    SURVEYOR = "surveyor", N_("Surveyor")
    SHOP = "shop", N_("Shop")
    OWNER = "owner", N_("Owner")
    ALL = "all", N_("Everything")

    @property
    def sheets(self) -> tuple[str, ...]:
        commercial = {*CONFIDENTIAL, *(topic.value for topic in (Topic.QUOTATION, *_PAPERS))}
        chosen = {
            Audience.SURVEYOR: set(SHEETS) - commercial,
            Audience.SHOP: {SUMMARY, *(topic.value for topic in _SHOP)},
            Audience.OWNER: {SUMMARY, CRITERIA, *(topic.value for topic in _OWNER)},
            Audience.ALL: set(SHEETS),
        }[self]
        return tuple(name for name in SHEETS if name in chosen)


def sheets_for(audience: str, names: Iterable[str] | None = None) -> tuple[str, ...]:
    """The sheets named, or else the audience's own. Raises InputError."""
    if audience not in tuple(Audience):
        raise InputError(
            _("“{text}” is not known. Choose from: {names}.").format(text=audience, names=", ".join(Audience))
        )
    if names is None:
        return Audience(audience).sheets
    known = {text.casefold(): name for name in SHEETS for text in (name, _(name))}
    wanted = [
        name.strip().replace("-", " ").casefold() for name in (names.split(",") if isinstance(names, str) else names)
    ]
    if unknown := [name for name in wanted if name not in known] or [""] * (not wanted):
        raise InputError(
            _("There is no sheet “{name}”. Choose from: {names}.").format(name=unknown[0], names=", ".join(SHEETS))
        )
    return tuple(name for name in SHEETS if name in map(known.get, wanted))
