"""Schedules in the words of a yard, and the refusal of those that could mean two things."""

import random

import pytest

from frpdesk import InputError
from frpdesk.model.laminates import Ply
from frpdesk.model.materials import Fabric
from frpdesk.model.schedule import format_schedule, parse_schedule
from frpdesk.model.storage import typed_boat
from tests.boats import MATERIALS, example
from tests.sample_files import SAMPLES


def stack(text, materials=MATERIALS):
    plies = parse_schedule(text, materials, alternate=False).plies
    return " ".join(format_schedule((ply,), materials) for ply in plies)


@pytest.mark.parametrize(
    ("name", "plies"),
    [
        ("slash_angles", "G M300 UD600 UD600@90 M450"),
        ("slash_weights", "G M300 M450 WR600"),
        ("wording_1", "G M300 WR600 M450"),
        ("wording_2", "G M300 WR800 TC"),
        ("wording_3", "M450 M450 WR800"),
        ("wording_4", "M450 M450 BX600 PVC80/10 BX600"),
    ],
)
def test_sample_schedules(name, plies):
    assert stack((SAMPLES / f"schedule_{name}.txt").read_text(encoding="utf-8"), example().materials) == plies


def test_one_layer_in_words_stays_where_it_is_written():
    for text, codes in (("2 lapis M450 + 1 lapis WR800", "m450 m450 wr800"), ("2 M450 + 1 WR800", "m450 wr800 m450")):
        assert [ply.material for ply in parse_schedule(text, example().materials).plies] == codes.split()


@pytest.mark.parametrize(
    ("text", "plies"),
    [
        ("G-M300-2M450-WR-800", "G M300 M450 M450 WR800"),
        ("1. Gelcoat\r\n2. Mat 300\r\n3. 2 lapis WR 800", "G M300 WR800 WR800"),
        ("M450 x 2 WR800 x2", "M450 M450 WR800 WR800"),
        ("M450 2x WR800", "M450 WR800 WR800"),
        ("Mat 450, 2 lapis; WR 800, 1 lapis", "M450 M450 WR800"),
        ("M300,2 M450", "M300 M450 M450"),
        ("300 CSM 450 CSM 800 WR", "M300 M450 WR800"),
        ("G/M300/PVC80/10/M450", "G M300 PVC80/10 M450"),
        ("(M450 + WR800) x 2", "M450 WR800 M450 WR800"),
        ("Mat 450 g + M450 G G", "M450 M450 G G"),
        ("UD600@±45 + UD600 90° + WR800@0/90", "UD600@45 UD600@-45 UD600@90 WR800"),
        ("Biaxial 600 0/90 + Biax 600 +45/-45", "BX600 DB600"),
        ("1708 x 2 + 1808 + 1208 biax + 2415 + Combi 600/300", "DBM1708 DBM1708 BXM1808 DBM1208 WRM2415 WRM900"),
        ("Coremat 3mm + 2 mm core mat + PVC foam 100, 12,5 mm", "COREMAT/3 COREMAT/2 PVC100/12.5"),
        ("M450 + WR800 (45) + M450", "M450 WR800@45 M450"),
        ("M450 + UD600 (90) UD600 (-45) x 2", "M450 UD600@90 UD600@-45 UD600@-45"),
        ("Mat 450 @ 2 lapis + WR 800 @2° + UD600 @45", "M450 M450 WR800@2° UD600@45"),
        ("Gelcoat 0,5 mm + Mat 300", "G[600g] M300"),  # at 1.2 g/cm³
        ("0.4 mm gelcoat, M300, G (0.6mm)", "G[480g] M300 G[720g]"),
        ("G 2 mm core mat", "G COREMAT/2"),
        ("Gelcoat\xa00.5\xa0mm + UD600\xa0(90)", "G[600g] UD600@90"),
        ('2x1708 + 1/2" balsa + 1708', "DBM1708 DBM1708 BALSA150/12.7 DBM1708"),
        ('PVC80 ¾ in + PVC80/1" + 2 x 1-1/2” PVC80', "PVC80/19.05 PVC80/25.4 PVC80/38.1 PVC80/38.1"),
    ],
)
def test_other_wordings(text, plies):
    assert stack(text) == plies


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("M450 2 lapis WR800", "can be read in two ways"),
        ("M450 (2) WR800", "can be read in two ways"),
        ("G - 2 lapis - WR 800", "can be read in two ways"),
        ("Mat 450 (M450)", "can be read in two ways"),
        ("2 CSM 300/450", "of one ply, of each or of all"),
        ("2 UD600@0/90", "of one ply, of each or of all"),
        ("2 M450/WR800", "of one ply, of each or of all"),
        ("1 G\n2 M300\n3 WR800", "could number them or count plies"),
        ("M450 2", "“2” is left over"),
        ("CSM 300/350", "“350” is left over"),
        ("M450/20", "“20” is left over"),
        ("Gelcoat 5 mm + M300", "“5 mm” is left over"),
        ("M450 1 mm", "“1 mm” is left over"),
        ("Mat 450 @2 + WR800 @1", "2 could be a count or an angle"),
        ("M450 + WR800 @1", "1 could be a count or an angle"),
        ("M450 (45)", "45 could be a count or an angle"),
        ("WR800 (20)", r"“\(20\)” is left over"),
        ("PVC80/10 (80) + M450", r"“\(80\)” is left over"),
        ("UD600 90 M450", "“90 M450” is left over"),
        ("UD600 +45 M450", "Schedule: "),
        ('2 1/2" balsa', "a count or whole inches"),
        ("CSM 300, 450", "“450” is not the code"),
        ("Mat 450 tape", "“tape” is not the code"),
        ("3 (M450 + Carbon WR 800)", "“Carbon WR 800” is not the code"),
        ("10 oz cloth", "“10 oz cloth” is not the code"),
        ("M300 - Mat", "“Mat” could be any of: Mat 300"),
        ("Kevlar", "does not say its weight"),
        ("TX1200@0/45/-45", "their own fibre directions"),
        ("Coremat 2", "needs its thickness"),
    ],
)
def test_what_is_unclear_is_refused_by_name(text, message):
    with pytest.raises(InputError, match=message):
        parse_schedule(text, MATERIALS)


@pytest.mark.parametrize(
    ("text", "ply", "asked_g_m2"),
    [  # An ounce is 305.15 g/m² by the square foot, and 33.906 by the square yard.
        ("1 1/2 oz CSM", "M450", 458),
        ("¾ oz mat", "M225", 229),
        ("24oz woven roving", "WR800", 814),
        ("17 oz double bias", "DB600[576g]", 576),
    ],
)
def test_an_ounce_weight_earns_no_more_glass_than_was_asked_for_or_is_in_stock(text, ply, asked_g_m2):
    assert stack(text) == ply
    assert f"is {asked_g_m2} g/m². It was taken as" in parse_schedule(text, MATERIALS).notes[0]


def test_a_small_angle_is_saved_with_its_sign_and_still_read_without():
    assert stack("UD600@5 + M450@2") == "UD600@5° M450@2°"
    assert "one ply at 5°. For a count, write 5 UD600" in parse_schedule("UD600@5", MATERIALS).notes[0]
    for angle in range(-15, 16):
        plies = (Ply(material="ud600", angle_deg=angle, mass_g_m2=610),) * 2
        read = parse_schedule(format_schedule(plies, MATERIALS), MATERIALS)
        assert (read.plies, read.notes) == (plies, ())


def test_counts_that_are_also_usual_angles_read_back():
    plies = (Ply(material="wr800"),) * 30 + (Ply(material="m450"),) * 45
    assert parse_schedule(format_schedule(plies, MATERIALS), MATERIALS).plies == plies


def test_inches_in_the_name_of_a_material_are_no_thickness():
    materials = MATERIALS.model_copy(update={"fabrics": (Fabric(id="tape", name='Tape 4" wide', code="T4"),)})
    assert stack('2 Tape 4" wide', materials) == "T4 T4"


def test_fibre_directions_that_may_surprise_are_noted():
    assert "taken as 0/90" in parse_schedule("600 biax", MATERIALS).notes[0]
    assert "lie at 0/90" in parse_schedule("DB600@45", MATERIALS).notes[0]
    assert parse_schedule("G + CSM 300 + BX600 + DBM1708", MATERIALS).notes == ()


@pytest.mark.parametrize(("text", "name"), [("G + 1708 x 2", "Combi 1708"), ("2 lapis Coremat 3 mm", "Coremat")])
def test_a_shipped_material_that_the_project_lacks_is_pointed_to(text, name):
    with pytest.raises(InputError, match=f"Shipped library, select “{name}, typical”"):
        parse_schedule(text, typed_boat("fishing-3gt").materials)


def test_codes_that_look_like_counts_or_separators_read_back():
    codes = ("X", "X2", "x-2", "dan", "lapis", "M-450", "M450", "M450-M450", "G1")
    fabrics = tuple(Fabric(id=f"f{n}", name=f"Own, type {n} + x", code=code) for n, code in enumerate(codes))
    materials = MATERIALS.model_copy(update={"fabrics": fabrics})
    chance = random.Random(3)
    for _case in range(60):
        plies = tuple(
            Ply(material=one.id) for one in chance.choices(fabrics, k=4) for _n in range(chance.randint(1, 2))
        )
        assert parse_schedule(format_schedule(plies, materials), materials).plies == plies
    assert stack("2 own,  type 4 + X", materials) == "lapis lapis"


NAMES = {
    "G": ("G", "Gelcoat", "Gel coat"),
    "M300": ("M300", "CSM 300", "300 CSM", "Matt 300", "1 oz mat"),
    "M450": ("Mat 450", "450 g/m² chopped strand mat", "CSM-450", "Serat mat 450 gr", "1.5oz CSM"),
    "WR800": ("WR 800", "Woven roving 800", "800gsm roving", "24 oz WR"),
    "BX600": ("600 biax", "Biaxial 600", "Biax 0/90 600"),
    "UD600@90": ("UD600@90", "Uni 600 90°"),
    "DBM1708": ("1708", "Biax 1708", "Combi 1708, typical"),
    "PVC80/10": ("PVC80/10", "10 mm PVC80", "PVC foam 80 10mm", "Divinycell H80 (10 mm)"),
    "COREMAT/3": ("Coremat 3mm", "3 mm core mat"),
}
COUNTS = ("{n} {ply}", "{n}x {ply}", "{n} × {ply}", "{n} lapis {ply}", "{n} layers of {ply}", "({n}) {ply}")
COUNTS += ("{ply} x {n}", "{ply} {n}x", "{ply} ({n})", "{ply} {n} lapis", "{ply} ({n} layers)")
SEPARATORS = (" + ", "+", " - ", " – ", " → ", " -> ", "\n", "\r\n", "; ", ", ", " dan ")


def written(chance):
    """A random lay-up in one yard's wording, and its plies."""
    count, separator, case = (
        chance.choice(COUNTS),
        chance.choice(SEPARATORS),
        chance.choice((str, str.lower, str.upper)),
    )
    terms, plies = [], []
    for code in chance.choices(list(NAMES), k=chance.randint(1, 7)):
        number, name = chance.choice((1, 1, 2, 3, 12)), chance.choice(NAMES[code])
        terms.append(name if number == 1 else count.format(n=number, ply=name))
        plies += [code] * number
    return case(separator.join(terms)), " ".join(plies)


def test_random_layups_read_back_in_every_wording():
    chance = random.Random(14)
    for _case in range(150):
        text, plies = written(chance)
        assert stack(text) == plies, text


def test_a_damaged_schedule_gives_plies_or_a_refusal():
    chance = random.Random(15)
    refused = 0
    for _case in range(150):
        letters = list(written(chance)[0])
        for _slip in range(chance.randint(1, 3)):
            place = chance.randrange(len(letters) + 1)
            letters[place : place + chance.randint(0, 2)] = chance.choice(("", *"()/@[]%.,-+x0 9±½²°\n\0İ٣"))
        try:
            plies = parse_schedule("".join(letters), MATERIALS).plies
        except InputError:
            refused += 1
        else:
            assert parse_schedule(format_schedule(plies, MATERIALS), MATERIALS).plies == plies
    assert 50 < refused < 150
