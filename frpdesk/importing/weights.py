"""A weight list, with its quantities, totals and origins, laid over the project's."""

import re
from collections.abc import Sequence
from typing import Any

from ..errors import InputError
from ..files.grid import Grid, text_of
from ..i18n import _
from ..model.editing import edited
from ..model.numbers import rounded_text, without_noise
from ..model.project import Project
from ..model.weights import WeightGroup, WeightItem
from .headings import words
from .outcome import Outcome, ResultRow
from .reading import NOTE, SUMMARY, Line, Reading, names_choice
from .records import matched
from .summaries import may_be_a_summary
from .units import factor
from .weight_columns import COUNT, EACH, MASSES, TOTAL, doubtful_columns, wanted_for
from .weight_places import ask_about_places, cautious_place, placed
from .weight_totals import Entry, centres_agree, is_same_mass, names_a_sum, run_summed_by

_ITEM, _SUM = "item", "total"
# Of the design displacement. Beyond these a list is more likely in another unit.
_HEAVIEST_SHARE, _LIGHTEST_SHARE = 2, 0.002
_NEARBY_ROWS = 200  # in which the parts of a total that is not named as one are looked for
_MASS_UNITS = ("kg", "t", "lb", "g")


class WeightReading(Reading):
    """Its lines are items alone, each with its whole mass."""

    def __init__(self, grid: Grid, project: Project) -> None:
        self.project = project
        self.totals_kg: dict[int, float] = {}  # the file's own, by row
        self.counts: dict[int, float] = {}  # of the rows that give one
        super().__init__(grid, wanted_for(project))

    def settle_columns(self) -> None:
        """“kg” heads the masses where nothing else does, and the height KG otherwise."""
        for column in self.columns:
            if words(column.heading) == "kg" and not any(map(self.positions, MASSES)):
                column.field, column.unit = "mass_kg", "kg"
        heights = [column for column in self.columns if column.field == "z_m"]
        if len(heights) > 1:
            for column in (column for column in heights if words(column.heading) == "kg"):
                column.field = ""

    def lines(self) -> list[Line]:
        lines = super().lines()
        doubtful = doubtful_columns(self)
        if not any(map(self.positions, MASSES)):
            if doubtful:
                raise self.missing_column("mass_kg")
            return self._with_groups(lines)
        self.ask_about_unused_numbers(doubtful)
        lines = [self._with_whole_mass(line) for line in lines]
        self.totals_kg = {row: mass for row in self._rows_of(SUMMARY) if (mass := self._stated_total(row))}
        return self._with_groups(self._without_totals(lines))

    def _rows_of(self, kind: str) -> list[int]:
        return [row for row, why in self.skipped.items() if why == _(kind)]

    def _stated_total(self, row: int) -> float | None:
        for position in (*self.positions(TOTAL), *self.positions("mass_kg")):
            try:
                if mass := self.value_at(row, position):
                    return float(mass)
            except InputError:
                continue  # its label may be merged over this column
        return None

    def _with_whole_mass(self, line: Line) -> Line:
        values = dict(line.values)
        count, each, total, plain = (values.pop(field, None) for field in (COUNT, EACH, TOTAL, "mass_kg"))
        if count is not None:
            self.counts[line.row] = count
        if plain is not None and self.positions(EACH) and not self.positions(TOTAL):
            total = plain
        elif plain is not None and each is None:
            is_of_each = bool(self.positions(TOTAL)) or (count not in (None, 1) and self._masses_are_of_each())
            each, total = (plain, total) if is_of_each else (None, plain)
        product = None if each is None else each * (1 if count is None else count)
        if None not in (product, total, count) and not is_same_mass(total, product or 0):
            message = _("{count:g} at {each:g} kg make {product:g} kg, but the row has {total:g} kg. Correct one.")
            raise self.grid.fault(line.row, None, message.format(count=count, each=each, product=product, total=total))
        mass = product if total is None else total
        return Line(line.row, values if mass is None else values | {"mass_kg": without_noise(mass)})

    def _masses_are_of_each(self) -> bool:
        text = _("The list has quantities. Is a row's mass that of one piece, or of them all?")
        return self.answers.ask("mass-of", text, {"each": _("Of one piece"), "all": _("Of them all")}) == "each"

    def _without_totals(self, lines: list[Line]) -> list[Line]:
        entries = [_entry(line) for line in lines if "mass_kg" in line.values]
        items: list[Entry] = []
        for index, entry in enumerate(entries):
            if self._is_a_total(entry, items, entries[index + 1 : index + _NEARBY_ROWS]):
                self.skipped[entry.row], self.totals_kg[entry.row] = _(SUMMARY), entry.mass_kg
            else:
                items.append(entry)
        return [line for line in lines if line.row not in self.totals_kg]

    def _is_a_total(self, entry: Entry, above: Sequence[Entry], below: Sequence[Entry]) -> bool:
        """Of the items above it or, as a group's heading, of those below."""
        labels = [entry.name, *map(text_of, self.grid.rows[entry.row])]
        is_named_so = not entry.name or names_a_sum(entry.name) or any(map(may_be_a_summary, labels))
        nearest_first = above[::-1] if is_named_so else above[:-_NEARBY_ROWS:-1]
        runs = [run for side in (nearest_first, below) if (run := run_summed_by(entry, side))]
        if is_named_so and any(centres_agree(entry, run) is not False for run in runs):
            return True
        parts = run_summed_by(entry, below)
        if parts and (
            self._is_numbered_over(entry.row, parts[0].row) or (_group_named([entry.name]) and _is_over(entry, parts))
        ):
            return True
        evidence = [centres_agree(entry, run) for run in runs if len(run) > 1]
        heads_a_group = entry.name.isupper() or _group_named([entry.name])
        if True in evidence and (heads_a_group or (entry.x_m, entry.z_m) != (None, None)):
            return True
        could_be = is_named_so and bool(above) and (bool(runs) or entry.mass_kg >= self._heaviest_of_run(above))
        sums_all = any(len(run) > 2 and len(run) in (len(above), len(below)) for run in runs) and False not in evidence
        if not (could_be or True in evidence or sums_all):
            return False
        text = _("Is {row}, of {mass} kg, an item or a total of other rows?")
        text = text.format(row=self.row_name(entry.row), mass=_kg(entry.mass_kg))
        return self.answers.ask(f"row-{entry.row + 1}", text, {_ITEM: _("An item"), _SUM: _("A total")}) == _SUM

    def _is_numbered_over(self, row: int, next_row: int) -> bool:
        """As 2 is over 2.1."""
        number, next_number = (text_of(self.grid.at(each, 0)).rstrip(".") for each in (row, next_row))
        return bool(number) and not self.columns[0].field and next_number.startswith(f"{number}.")

    def _heaviest_of_run(self, above: Sequence[Entry]) -> float:
        """Since the last title or total. No total of those is lighter."""
        start = max((row for row in self.skipped if row < above[-1].row), default=0)
        return max(item.mass_kg for item in above if item.row >= start)

    def _with_groups(self, lines: list[Line]) -> list[Line]:
        """A title such as “MACHINERY” gives the rows below it their group. An item such as “Crew” names its own."""
        if self.positions("group"):
            return lines
        headings = [*self._rows_of(NOTE), *self._rows_of(SUMMARY)]
        groups = {row: _group_named(self.grid.rows[row]) for row in headings}
        by_row = {line.row: line for line in lines}
        group, grouped = None, []
        for row in sorted((*groups, *by_row)):
            if row in groups:
                group = groups[row]
            else:
                values = by_row[row].values
                own = _group_named([values.get("name", "")]) or group
                grouped.append(Line(row, values | {"group": own} if own else values))
        return grouped


def _entry(line: Line) -> Entry:
    values = line.values
    return Entry(line.row, values.get("name", ""), values["mass_kg"], values.get("x_m"), values.get("z_m"))


def _is_over(entry: Entry, parts: Sequence[Entry]) -> bool:
    """One part of the same mass is more likely a twin, unless the row has no place of its own."""
    return centres_agree(entry, parts) is not False and (len(parts) > 1 or centres_agree(entry, parts) is True)


def _group_named(cells: Sequence[Any]) -> WeightGroup | None:
    for text in map(text_of, cells):
        name = re.sub(r"^(?:[A-Z]|[IVX]+|\d+)[.)]\s*", "", text)
        for group in WeightGroup:
            if names_choice(name, group.value) or words(name) in (words(group.label), words(_(group.label))):
                return group
    return None


def _kg(mass_kg: float) -> str:
    return rounded_text(mass_kg, 1 if mass_kg >= 10 else 2).rstrip("0").rstrip(".")


def reweighed(reading: WeightReading) -> Outcome:
    """A row updates the item of its name, and else is added. Raises InputError, which may be a Question."""
    project = reading.project
    lines, origin_notes = placed(reading, reading.lines(), project.particulars)
    lines, scale = _in_a_likely_unit(reading, lines)
    read_kg = sum(line.values.get("mass_kg", 0) for line in lines)
    summary = [_total_text(reading, read_kg, scale), *_unit_notes(reading), *origin_notes]
    items, rows, unplaced = list(project.weights), list[ResultRow](), list[str]()
    for position, line in matched(lines, WeightItem, project.weights).items():
        is_new = position >= len(project.weights)
        if is_new:
            reading.require(line, ["name", "mass_kg", *(field for field in ("x_m", "z_m") if reading.positions(field))])
        known = cautious_place(reading, project.particulars) if is_new else dict(items[position])
        values = line.values if is_new else _for_each_piece(reading, line, items[position])
        try:
            item = WeightItem.build(known | values)
        except InputError as error:
            raise reading.grid.fault(line.row, None, str(error)) from None
        is_unplaced = is_new and not {"x_m", "z_m"} <= line.values.keys()
        unplaced += [item.name] if is_unplaced else []
        rows.append(_row(item, None if is_new else items[position], is_unplaced))
        items[position : position + 1] = [item]
    ask_about_places(reading, lines, project.particulars)
    summary += _change_notes(project.weights, items, lines, unplaced)
    headings = (_("Item"), _("Group"), "kg", _("LCG") + ", m", _("VCG") + ", m", _("Was"))
    return Outcome(edited(project, {("weights",): tuple(items)}), summary, headings, rows, reading.left_out(), 2)


def _for_each_piece(reading: WeightReading, line: Line, item: WeightItem) -> dict[str, Any]:
    """A line has its whole mass, and an item the mass of one piece. Raises Question."""
    if "mass_kg" not in line.values or (item.count == 1 and not item.kind):
        return line.values
    mass_kg, count = line.values["mass_kg"], reading.counts.get(line.row)
    if count and not count % 1:
        return line.values | {"count": count, "mass_kg": without_noise(mass_kg / count)}
    if item.count > 1 and not is_same_mass(mass_kg, item.total_kg):
        text = _("The boat has {count} of “{name}”. Is {mass} kg the mass of one piece, or of them all?")
        text = text.format(count=item.count, name=item.name, mass=_kg(mass_kg))
        choices = {"each": _("Of one piece"), "all": _("Of them all")}
        if reading.answers.ask(f"mass-of-{line.row + 1}", text, choices) == "each":
            return line.values
    return line.values | {"mass_kg": without_noise(mass_kg / item.count)}


def _row(item: WeightItem, was: WeightItem | None, is_marked: bool) -> ResultRow:
    before = f"{_kg(was.total_kg)} kg" if was else _("new")
    cells = (item.name, _(item.group.label), _kg(item.total_kg), f"{item.x_m:.2f}", f"{item.z_m:.2f}", before)
    return ResultRow(cells, is_marked)


def _has_no_unit(reading: Reading, field: str) -> bool:
    return not all(map(reading.has_a_unit, reading.positions(field)))


def _in_a_likely_unit(reading: WeightReading, lines: list[Line]) -> tuple[list[Line], float]:
    """The lines, and what their masses were multiplied by. Raises Question."""
    masses = [line.values["mass_kg"] for line in lines if "mass_kg" in line.values]
    displacement_kg = 1000 * (reading.project.particulars.displacement_t or 0)
    has_no_unit = any(_has_no_unit(reading, field) for field in MASSES)
    too_light = has_no_unit and 0 < sum(masses) < _LIGHTEST_SHARE * displacement_kg
    if not (too_light or sum(masses) > _HEAVIEST_SHARE * displacement_kg > 0):
        return lines, 1
    text = _("The list adds up to {mass} kg, on a boat of {displacement} kg.")
    text = text.format(mass=_kg(sum(masses)), displacement=_kg(displacement_kg))
    if not has_no_unit:
        reading.answers.confirm("unlikely", f"{text} {_('Check its unit.')}", _("It is right"))
        return lines, 1
    unit = reading.answers.ask("mass-in", f"{text} {_('What unit is it in?')}", {unit: unit for unit in _MASS_UNITS})
    scale = factor(unit, "kg") or 1
    scaled = [
        Line(line.row, line.values | {"mass_kg": without_noise(scale * line.values["mass_kg"])})
        if "mass_kg" in line.values
        else line
        for line in lines
    ]
    return scaled, scale


def _total_text(reading: WeightReading, read_kg: float, scale: float) -> str:
    """Against the file's own total: its greatest, or that of its groups together. Raises Question."""
    text = _("The rows that are read add up to {mass} kg.").format(mass=_kg(read_kg))
    totals = [scale * mass for mass in reading.totals_kg.values()]
    if not totals:
        return f"{text} {_('The file has no total to check that against.')}"
    if any(is_same_mass(total, read_kg) for total in (*totals, sum(totals))):
        return f"{text} {_('That agrees with the total in the file.')}"
    items = [_entry(line) for line in reading.lines() if "mass_kg" in line.values]
    for row, mass_kg in reading.totals_kg.items():
        total = Entry(row, _("Total"), mass_kg, None, None)
        sides = ([item for item in reversed(items) if item.row < row], [item for item in items if item.row > row])
        if not any(run_summed_by(total, side) for side in sides):
            differs = _("The total in {row} is {mass} kg, and no run of rows adds up to that.")
            text += " " + differs.format(row=reading.row_name(row), mass=_kg(scale * mass_kg))
            reading.answers.confirm("total", text, _("Go by the rows"))
            return text
    return f"{text} {_('The subtotals in the file agree, but they do not cover every row.')}"


def _unit_notes(reading: Reading) -> list[str]:
    assumed = [
        f"{reading.wanted[field].spec.title} ({reading.wanted[field].unit})"
        for field in (*MASSES, "x_m", "z_m")
        if _has_no_unit(reading, field) and not (field in MASSES and "mass-in" in reading.answers.asked)
    ]
    return (
        [_("The file gives no unit, so these are assumed: {names}.").format(names=", ".join(assumed))]
        if assumed
        else []
    )


def _change_notes(
    before: Sequence[WeightItem], after: Sequence[WeightItem], lines: Sequence[Line], unplaced: Sequence[str]
) -> list[str]:
    changed = sum(old != new for old, new in zip(before, after, strict=False))
    added = len(after) - len(before)
    text = _("Rows added: {added}. Rows changed: {changed}.").format(added=added, changed=changed)
    old_kg, new_kg = (_kg(sum(item.total_kg for item in items)) for items in (before, after))
    notes = [text + " " + _("The boat's weight list goes from {old} to {new} kg.").format(old=old_kg, new=new_kg)]
    if unplaced:
        text = _("Where a new item lacks its LCG it is put amidships, and where it lacks its VCG, at deck height.")
        notes.append(text + " " + _("Those are marked. Correct them, since stability depends on it."))
    if added and not all("group" in line.values for line in lines):
        notes.append(_("A new item with no group is counted as outfit. Give persons, fuel and cargo their own."))
    return notes
