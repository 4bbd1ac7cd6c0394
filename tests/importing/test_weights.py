import random

import pytest

import frpdesk
from frpdesk import InputError
from frpdesk.files.delimited import grid_of
from frpdesk.importing.weights import WeightReading, reweighed
from frpdesk.model.storage import typed_boat
from tests.importing.command import imported

PATROL = typed_boat("patrol-12m")
HEADINGS = "Item,Mass (kg),LCG (m),VCG (m)\n"


def added(project):
    return project.weights[len(PATROL.weights) :]


def outcome_of(text, **answers):
    reading = WeightReading(grid_of("list", text), PATROL)
    reading.answers.given = {key.replace("_", "-"): answer for key, answer in answers.items()}
    return reweighed(reading)


def masses(text, **answers):
    return [item.mass_kg for item in added(outcome_of(text, **answers).project)]


@pytest.mark.parametrize(
    ("sample", "total_kg", "flags"),
    [
        ("weight_total_row.csv", 550, ()),
        ("weight_subtotals.csv", 580, ()),
        ("weight_quantity.csv", 673, ("--answer", "mass-of=each")),
        ("weight_unit_and_total.csv", 585, ()),
        ("weight_kg_heading.csv", 235, ()),
        ("weight_item_dropped.csv", 570, ()),
        ("weight_lcg_midship.csv", 540, ("--answer", "lcg-from=midship-forward")),
        ("weight_thousands_other_column.csv", 1890, ("--decimal", "comma")),
        ("strict.xlsx", 350, ()),
        ("empty_fill.xlsx", 350, ()),
    ],
)
def test_samples(tmp_path, sample, total_kg, flags):
    run = imported(tmp_path, "weights", sample, *flags)
    assert sum(item.mass_kg for item in added(run.project)) == total_kg
    assert f"add up to {total_kg} kg" in run.said
    if flags:
        assert imported(tmp_path, "weights", sample).project is None


@pytest.mark.parametrize(
    ("heading", "answer", "xs"),
    [("LCG from midship", "midship-forward", [1.9, 6.9]), ("LCG", "midship-aft", [8.9, 3.9])],
)
def test_places_from_midships_and_the_waterline(heading, answer, xs):
    """The boat is 10.8 m long, and draws 0.6 m."""
    text = f"Item,Weight (kg),{heading} (m),VCG above DWL (m)\nEngine,500,-3.5,0.05\nSeat,40,1.5,-0.2"
    items = added(outcome_of(text, lcg_from=answer).project)
    assert [(item.x_m, item.z_m) for item in items] == [(xs[0], 0.65), (xs[1], 0.4)]


@pytest.mark.parametrize(
    "text",
    [
        "LCG from midships, positive forward\n" + HEADINGS + "Seat,60,0.6,1.2",
        HEADINGS + "Seat,60,0.6,1.2\nLCG diukur dari tengah kapal,,,",
        HEADINGS.replace("LCG", "LCG dari ⊗") + "Seat,60,0.6,1.2",
    ],
)
def test_an_origin_that_is_stated_anywhere_is_asked_about(text):
    with pytest.raises(InputError, match="How are the LCGs measured"):
        outcome_of(text)
    assert added(outcome_of(text, lcg_from="midship-forward").project)[0].x_m == 6


def test_an_origin_may_be_given_unasked_and_persons_are_not_outfit():
    (item,) = added(outcome_of(HEADINGS + "Penumpang,750,2,0.5", lcg_from="bow", vcg_from="deck").project)
    assert (item.x_m, item.z_m, item.group.value) == (8.8, 2.05, "persons")


def test_an_item_with_no_height_is_put_at_the_deck_and_marked():
    outcome = outcome_of("Item,LCG,kg\nEngine,2.4,150")
    assert added(outcome.project)[0].z_m == PATROL.particulars.depth_m and outcome.rows[0].is_marked
    with pytest.raises(InputError, match="depend on the boat's depth"):
        reweighed(WeightReading(grid_of("list", "Item,LCG,kg\nEngine,2.4,150"), frpdesk.Project()))


@pytest.mark.parametrize(
    ("text", "right"),
    [
        (HEADINGS + "Machinery,550,,\nEngine,500,2,1\nShaft,50,1,0.3", [500, 50]),
        (HEADINGS + "Engine,500,2,1\nShaft,50,1,0.3\nPropulsion,550,1.91,0.94", [500, 50]),
        (HEADINGS + "Engine,500,2,1\nShaft,50,1,0.3\n,550,,", [500, 50]),
        (HEADINGS + "Seat,10,5,1\nTable,10,6,1\nAnchor,20,11,1", [10, 10, 20]),
        (HEADINGS + "Lightship,4200,4,1\nFuel,300,3,0.4\nDisplacement,4500,3.93,0.96", [4200, 300]),
        ("No,Item,Mass (kg)\n1,Engine,500\n2,Shaft,50\nTOTAL,,550", [500, 50]),
        ("All weights in tonnes\nItem,Mass\nEngine,0.5\nShaft,0.05", [500, 50]),
        ("Item,Weight,LCG,KG,Moment\nEngine,500,2,1,1000", [500]),
        ("Uraian;Jumlah;Berat satuan (kg);Jumlah (kg)\nMesin;2 unit;250;500\nAki;4;22;", [500, 88]),
        ("Item;Qty;Weight (kg);\n;;each;total\nOutboard;2;250;500", [500]),
        ("Item,Qty,Weight (kg),Total (kg)\nOutboard,2,250,500", [500]),
        ("Item;Berat;Satuan\nMesin;0,45;ton\nAki;60;kg", [450, 60]),
        ("No;Item;Berat (kg)\n1;2;3\n1;Mesin;450", [450]),
        ("No;Item;Berat (kg)\n1;Penggerak;510\n1.1;Motor;450\n1.2;Aki;60\n2;Tambat;40\n2.1;Jangkar;40", [450, 60, 40]),
        ("Item,Mass (kg),LCG (m),VCG (m),Power (kW)\nEngine,450,2.5,0.6,110", [450]),
        ("Item,Qty,Weight each (lb)\nOutboard,2,500", [453.59237]),
    ],
)
def test_layouts(text, right):
    assert masses(text) == pytest.approx(right)


@pytest.mark.parametrize(
    ("text", "cause", "answers", "right"),
    [
        (HEADINGS + "Engine,500,2,1\nShaft,50,1,1\nTotal,650,,", "is 650 kg, and no run", {"total": "yes"}, [500, 50]),
        (
            HEADINGS + "Engine,500,2,1\nShaft,50,1,1\nEngine total,560,2,1",
            "item or a total",
            {"row_4": "total", "total": "yes"},
            [500, 50],
        ),
        ("Item,Mass (kg)\nA,5\nB,6\nC,7\nHull,18", "item or a total", {"row_5": "item"}, [5, 6, 7, 18]),
        ("Item,Mass\nEngine,1.4\nShaft,0.1", "What unit is it in", {"mass_in": "t"}, [1400, 100]),
        ("Item,Mass (t)\nEngine,140", "140.000 kg, on a boat of 8000 kg", {"unlikely": "yes"}, [140_000]),
        (HEADINGS + "Engine,500,240,65", "outside the boat", {"outside": "yes"}, [500]),
        ("Item,Mass (kg),TCG (m)\nEngine,500,0.4", "column C “TCG", {"leave_out": "yes"}, [500]),
        ("Item,Qty,Mass (kg)\nOutboard,2,500", "one piece", {"mass_of": "all"}, [500]),
        ("Item,Qty,Unit mass (kg),Total mass (kg)\nOutboard,2,250,250", "2 at 250 kg make 500 kg", {}, None),
        (HEADINGS + "A,60,2,1\nB,40,4,1\nOil total,100,9,1", "item or a total", {"row_4": "item"}, [60, 40, 100]),
        ("Item;Berat (kg);Keterangan\nAki;30;2 buah @ 30 kg", "column C “Keterangan”", {"leave_out": "yes"}, [30]),
        ("Item,Mass (kg),Vert. moment (kg.m)\nEngine,450,270", "column C “Vert", {"leave_out": "yes"}, [450]),
        ("Item;Berat (kg);LCG\nAki;60;3\nItem;Berat (ton);LCG\nMesin;0,45;2", "cell B3: The headings come", {}, None),
        ("Item;Berat (kg);Satuan\nMesin;0,45;ton", "headed kg, but the row's unit is t", {}, None),
        (HEADINGS + "Engine,500,2,", "cell D2: VCG is empty", {}, None),
        ("Item,LCG (m)\nEngine,2", "Mass is empty", {}, None),
    ],
)
def test_what_is_in_doubt_stops_the_import_until_it_is_answered(text, cause, answers, right):
    with pytest.raises(InputError, match=cause):
        outcome_of(text)
    if answers:
        assert masses(text, **answers) == pytest.approx(right)


def test_random_lists_add_up_whatever_their_totals_are_called():
    chance = random.Random(14)
    names = ("{} total", "Total {}", "Subtotal", "Jumlah {}", "Sub-total {}", "Berat {}", "")

    def total_row(name, items):
        mass = sum(mass for mass, _x in items)
        return f"{name},{mass:.1f},{sum(mass * x for mass, x in items) / mass:.2f},1"

    for _case in range(60):
        rows, every = [], []
        for group in ("hull", "engine", "deck")[: chance.randint(1, 3)]:
            items = [(chance.randrange(10, 4000) / 10, x) for x in chance.sample(range(11), chance.randint(2, 5))]
            rows += [group.upper()] * chance.randint(0, 1)
            rows += [f"Part {len(every) + number},{mass},{x},1" for number, (mass, x) in enumerate(items)]
            rows.append(total_row(chance.choice(names).format(group), items))
            every += items
        rows.append(total_row(chance.choice(("Lightship", "GRAND TOTAL", "Berat kapal kosong", "Jumlah")), every))
        outcome = outcome_of(HEADINGS + "\n".join(rows))
        assert [item.mass_kg for item in added(outcome.project)] == [mass for mass, _x in every], rows
        assert "agrees with the total" in outcome.summary[0]
