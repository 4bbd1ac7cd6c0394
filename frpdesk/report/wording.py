"""Sentences and names that the window, the command line and the workbook share."""

from ..analysis.results import Workings
from ..i18n import N_, _, ngettext
from ..model.hull import Criteria
from ..model.particulars import RuleBookId
from ..model.project import Project
from ..structure.elements import Kind
from ..trace.checks import Checks, Verdict
from ..trace.notation import value_text
from ..trace.table import Table

NOT_APPROVED = N_("This is a calculation for the surveyor to review. It is not a class approval.")
COMPARING = N_("◄ marks the book that governs. Books limit different things, so utilisations are not in proportion.")


def book_name(rules: str) -> str:
    return _(next((one.label for one in (*RuleBookId, *Criteria) if one.value == rules), N_("General")))


def books_text(project: Project, workings: Workings) -> str:
    names = ", ".join(_(id.label) for id in project.rules)
    fallback = project.fallback_rules
    if fallback and fallback in workings.books and fallback not in project.rules:
        return _("{books}; fallback {fallback}").format(books=names, fallback=_(fallback.label))
    return names


def tally_text(checks: Checks) -> str:
    """What qualifies the overall verdict."""
    parts = [ngettext("{count} check", "{count} checks", len(checks)).format(count=len(checks))]
    for text, count in (
        (_("{count} failing"), checks.tally(Verdict.FAIL)),
        (_("{count} missing input"), checks.tally(Verdict.MISSING_INPUT)),
        (_("{count} not covered"), checks.tally(Verdict.NOT_COVERED)),
        (_("{count} to be tested"), checks.tally(Verdict.TO_BE_TESTED)),
        (_("{count} unconfirmed"), checks.unconfirmed),
    ):
        if count:
            parts.append(text.format(count=count))
    return ", ".join(parts)


def members_of(workings: Workings) -> dict[str, tuple[str, str]]:
    """For each owner of checks, in the order of the design: its name, and what it is made of."""
    boat = workings.boat
    layout, stock, profiles = boat.layout, boat.stock, boat.profiles
    platings, shapes = [*stock.platings.names, ""], [*profiles.table.names, ""]
    members = {}
    for element in layout.elements.records:
        if element.kind is Kind.PANEL:
            members[element.owner] = (layout.owner_names[element.owner], platings[stock.rows([element.plating])[0]])
        else:
            members[element.owner] = (layout.owner_names[element.owner], shapes[profiles.rows([element.profile])[0]])
    for member in boat.cross_members:
        members[member.id] = (member.name, shapes[profiles.rows([member.profile])[0]])
    return members | {pillar.id: (pillar.name, _(pillar.material.label)) for pillar in boat.pillars}


def table_lines(table: Table) -> list[str]:
    """For a terminal."""
    columns = [["", "", *table.names]]
    for column in table.columns.values():
        values = (
            value_text(column.values[row], column.heading) if column.source(row) else "" for row in range(table.size)
        )
        columns.append([_(column.heading.label), column.heading.unit, *values])
    widths = [max(map(len, column)) for column in columns]
    return [
        "  ".join([name.ljust(widths[0]), *map(str.rjust, cells, widths[1:])])
        for name, *cells in zip(*columns, strict=True)
    ]
