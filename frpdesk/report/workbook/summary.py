"""The Summary sheet: title block, verdict, restrictions, signatures and the schedule of members."""

import math
from collections.abc import Sequence

from ...analysis.results import RESTRICTION, Results, Workings, workings_of
from ...i18n import _
from ...rules.interface import SpeedLimit
from ...trace.checks import Verdict
from ...trace.column import Cell
from ...trace.excel import ExcelWriter, quoted
from ...trace.notation import symbol_text
from ..wording import NOT_APPROVED, book_name, books_text
from .calculations import UNCONFIRMED_MARK
from .remedies import add_remedies
from .scantlings import CheckRows, colour_verdicts
from .sheet import GRID, Formula, Item, Sheet, Text, reference_to
from .stamp import Stamp
from .watch import Role, Totals


def add_summary(
    sheet: Sheet,
    results: Results,
    stamp: Stamp,
    every: CheckRows,
    members: list[CheckRows],
    stability: CheckRows,
    costed: bool,
    on_paper: bool,
) -> None:
    workings, particulars = workings_of(results), results.project.particulars
    books = books_text(results.project, workings)
    sheet.add(height=8)
    for left, right in (
        ((_("Vessel"), particulars.name), (_("Revision"), particulars.revision)),
        ((_("Yard"), particulars.yard), (_("Date"), stamp.date)),
        ((_("Hull number"), particulars.hull_number), (_("Program"), stamp.program)),
        ((_("Rule book"), books), (_("Hash of the inputs"), stamp.inputs_hash)),
    ):
        sheet.add(
            Text(left[0], "header"),
            Text(left[1], "indented", 5),
            Text(right[0], "header", 3),
            Text(right[1], "indented", 4),
        )
    sheet.add(height=8)
    structural = (Text(_("Structural verdict"), "title"), every.verdict("verdict", 3, overall=True))
    afloat = (Text("", "note", 2), Text(_("Stability, as a yardstick"), "title", 4), stability.verdict("verdict", 3))
    row = sheet.add(*structural, *afloat, height=30)
    for column in (1, 10):
        colour_verdicts(sheet, row, row, column)
    if not on_paper:
        sheet.add(_why_out_of_date(sheet.hidden.totals, every.leaves_bays_out))
    _add_restrictions(sheet, workings, on_paper)
    sheet.note(_(NOT_APPROVED))
    _add_figures(sheet, workings, every, costed)
    _add_key(sheet, on_paper)
    if workings.notices:
        lines = [[Text(notice.text, span=len(GRID))] for notice in workings.notices]
        sheet.listing(_("Warnings, as exported"), [], lines)
    sheet.caption(_("Signatures"), 64)
    prepared = f"{_('Prepared by')} {particulars.designer}\n\n\n{_('Name, date and signature')}"
    others = [f"{role}\n\n\n{_('Name, date and signature')}" for role in (_("Checked by"), _("Surveyor"))]
    sheet.add(Text(prepared, "signature", 3), *(Text(text, "signature", 5) for text in others), height=64)
    add_remedies(sheet, results)
    _add_replaced(sheet, workings)
    _add_members(sheet, members, len(workings.books) > 1)


def _why_out_of_date(totals: Totals, leaves_bays_out: bool) -> Formula:
    """A line that is blank until something is edited."""
    followed = _("The checks follow your change. The stability and the warnings cannot: export again from frpdesk.")
    lost = _("The sheets cannot follow the change at {place}. Undo it, or make it in frpdesk and export again.")
    with_place = quoted(lost).format(place=f'"&{totals.first_place}&"')
    when_followed = quoted(followed)
    if leaves_bays_out:
        in_part = _("Another bay may now govern, and is not shown here. Make the change in frpdesk to check every bay.")
        when_followed = f"IF({totals.changed_strength}>0,{quoted(in_part)},{when_followed})"
    formula = totals.by_state('" "', when_followed, with_place)
    return Formula(lambda _writer: formula, " ", "alert", span=len(GRID), rests_on=(), role=Role.STATUS)


def _add_restrictions(sheet: Sheet, workings: Workings, on_paper: bool) -> None:
    """That of the waves is live. That of the engine rests on the resistance, which is solved."""
    distinct = {tuple(column.values[0] for column in limit): limit for limit in workings.speed_limits}
    for limit in distinct.values():
        sheet.add(_restriction_in_waves(limit), height=20)
    for text in workings.afloat.restrictions:
        sheet.note(text if on_paper else _("{restriction} (As exported.)").format(restriction=text), "alert")


def _restriction_in_waves(limit: SpeedLimit) -> Formula:
    def write(writer: ExcelWriter) -> str:
        allowed, top, waves = (writer.formula(column.cell(0).term())[1:] for column in limit)
        # FIXED rather than TEXT, whose format codes depend on the reader's locale.
        numbers = {
            "allowed": f"FIXED(ROUNDDOWN({allowed},1),1)",
            "top": f"FIXED({top},1)",
            "waves": f"FIXED({waves},2)",
        }
        text = quoted(_(RESTRICTION)).format(**{name: f'"&{number}&"' for name, number in numbers.items()})
        return f'=IF({allowed}<{top},{text}," ")'

    cells = [column.cell(0) for column in limit]
    allowed_kn, top_kn, waves_m = (cell.value for cell in cells)
    value = " "
    if allowed_kn < top_kn:
        rounded_down = math.floor(allowed_kn * 10) / 10
        value = _(RESTRICTION).format(allowed=f"{rounded_down:.1f}", top=f"{top_kn:.1f}", waves=f"{waves_m:.2f}")
    return Formula(write, value, "alert", span=len(GRID), rests_on=cells)


def _figure(cell: Cell, span: int) -> list[Item]:
    heading = cell.column.heading
    return [Text(_(heading.label), span=span), reference_to(cell, span=2), Text(_(heading.unit), "indented")]


def _add_figures(sheet: Sheet, workings: Workings, every: CheckRows, costed: bool) -> None:
    checks: list[list[Item]] = [[Text(_("Greatest utilisation; above 1 fails")), every.utilisation(Role.TOTAL)]]
    checks += [[Text(_("Checks: {verdict}").format(verdict=_(one.label))), every.count(one)] for one in Verdict]
    checks.append(
        [Text(_("Checks that rest on an unconfirmed formula")), Text(str(workings.checks.unconfirmed), "formula")]
    )
    weight, inputs = workings.weight.boat, workings.boat.inputs
    totals = [
        weight[symbol] for symbol in ("m_structure", "m", "m_design", "margin", "x", "z") if symbol in weight.columns
    ]
    estimate = [_figure(column.cell(0), 2) for column in (*totals, *[workings.cost.boat["cost"]] * costed)]
    case = ("L", "B", "V", "H_s") if workings.speed_limits else ("L", "B", "V")
    loads = [inputs[symbol] for symbol in case if symbol in inputs.columns]
    loads += [column for book in list(workings.books.values())[:1] for column in book.headlines[:3]]
    loads += [column for symbol, column in workings.tonnage.columns.items() if symbol == "GT_d"]
    motions: list[list[Item]] = [
        [Text(_(one.heading.label), span=3), reference_to(one.cell(0)), Text(_(one.heading.unit), "indented")]
        for one in loads
    ]
    gap = Text("", "note")
    header = [
        Text(_("Checks"), "header", 2),
        gap,
        Text(_("Weight and cost"), "header", 5),
        Text(" " + _("Design case"), "header", 5),
    ]
    rows: list[Sequence[Item]] = []
    for index in range(max(len(checks), len(estimate), len(motions))):
        cells = [*_or_blank(checks, index, 2), gap, *_or_blank(estimate, index, 5), *_or_blank(motions, index, 5)]
        rows.append(cells)
    sheet.add(height=8)
    for items in (header, *rows):
        sheet.add(*items)


def _or_blank(rows: Sequence[Sequence[Item]], index: int, span: int) -> Sequence[Item]:
    return rows[index] if index < len(rows) else [Text("", "note", span)]


def _add_key(sheet: Sheet, on_paper: bool) -> None:
    if on_paper:
        caption, entered = _("How to read this report"), _("Entered by the designer.")
        formula = _("Calculated by the formulas under Methods. The pages after them hold the workings.")
        fixed = _("Taken over"), _("From the drawing, a rule table or a solver.")
    else:
        caption = _("How to read this workbook")
        entered = _("Change it within its range, and the checks follow. Every sheet then says so at the top.")
        formula = _("Live, and protected with no password. The sheets after Methods hold the workings.")
        where = _("A main dimension, or from the drawing, a rule table, a solver or a sheet that is left out.")
        advice = _("Change it in frpdesk: here, it makes every verdict out of date.")
        fixed = _("Cannot follow"), f"{where} {advice}"
    sheet.caption(caption)
    for style, sample, meaning in (
        ("input", _("Input"), entered),
        ("formula", _("Formula"), formula),
        (
            "override",
            _("Typed, tested or override"),
            _("The designer's own value. The calculated one stands beside it."),
        ),
        ("fixed", *fixed),
        ("formula", UNCONFIRMED_MARK, _("Rests on a formula that is unconfirmed: check against the rule book.")),
    ):
        sheet.add(Text(sample, style), Text(meaning, "indented", len(GRID) - 1))


def _add_replaced(sheet: Sheet, workings: Workings) -> None:
    books = {table: book_name(rules) for rules, table in workings.tables}
    rows: list[list[Item]] = []
    for cell in workings.replaced:
        column, source, was = cell.column, cell.source, cell.column.replaced
        if was and was.source(cell.row) and source:
            heading, reasons = column.heading, getattr(source, "reasons", ())
            why = "; ".join(filter(None, (_(source.origin.value), reasons[cell.row] if reasons else "")))
            rows.append(
                [
                    Text(column.table.names[cell.row] or _("Whole boat")),
                    Text(f"{_(heading.label)}, {symbol_text(heading.symbol)}", span=3),
                    reference_to(was.cell(cell.row)),
                    reference_to(cell),
                    Text(_(heading.unit), "indented"),
                    Text(why, "muted", 4),
                    Text(books[column.table], "muted", 2),  # type: ignore[index]
                ]
            )
    header = [Text("", "header", 4), Text(_("Calculated"), "number header"), Text(_("Used"), "number header")]
    sheet.listing(_("The designer's own values"), [[*header, Text("", "header", 7)]], rows)


def _add_members(sheet: Sheet, members: list[CheckRows], several_books: bool) -> None:
    header = [
        Text(_("Member"), "header"),
        Text(_("Made of"), "header", 3),
        Text(_("Utilisation"), "number header"),
        Text(" " + _("Verdict"), "header", 2),
        Text(" " + _("Governing check, as exported"), "header", 6),
    ]
    rows = []
    for member in members:
        worst = max(member.checks, key=lambda check: (check.verdict, check.utilisation or 0))
        item = _(worst.item) + f" ({book_name(worst.rules)})" * several_books
        governing = Text(f"{item}. {worst.reason}" if worst.reason else item, "muted", 6)
        rows.append(
            [
                Text(member.name),
                Text(member.made_of, span=3),
                member.utilisation(),
                member.verdict("indented", 2),
                governing,
            ]
        )
    sheet.new_page()
    placed = sheet.listing(_("Members"), [header], rows)
    colour_verdicts(sheet, placed[0], placed[-1], 5)
