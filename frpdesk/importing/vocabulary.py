"""What yards and laboratories call things, in English and Indonesian, and on a German machine.

Each field also answers to its own label and to its name in the project file. Case, punctuation and
the words in FILLERS do not count.
"""


def _each(text: str) -> tuple[str, ...]:
    return tuple(word.strip() for word in text.split(","))


FILLERS = frozenset(
    _each(
        "max, maximum, maks, maksimum, maksimal, maximal, peak, puncak, ultimate, specimen, spesimen, sample, "
        "sampel, benda, uji, of, the, at, pada, measured, terukur, average, avg, mean, rata, rerata, initial, awal"
    )
)
SUMMARIES = frozenset(
    _each(
        "average, averages, avg, mean, rata, ratarata, rata2, rerata, mittelwert, median, total, totals, subtotal, "
        "sub total, grand total, jumlah, sum, sd, std, stdev, st dev, standard deviation, standar deviasi, "
        "simpangan, deviasi, cov, cv, coefficient of variation, koefisien variasi"
    )
)
EXTREMES = frozenset(_each("min, max, minimum, maximum, maks, maksimum, range, lowest, highest"))
NOTHING = frozenset(("-", "–", "—", "n/a", "na"))
DENIALS = frozenset(_each("no, n, tidak, false, 0"))

_TRAVEL = _each(
    "extension, elongation, displacement, deflection, deflection load, extension break, travel, stroke, slip, "
    "pertambahan panjang, perpanjangan, lendutan, defleksi, dl, δl"
)
_LOAD = _each(
    "load, force, f, p, fmax, pmax, fm, pmaks, fmaks, beban, gaya, beban tarik, beban tekuk, beban lentur, "
    "beban putus, beban patah, gaya tarik, breaking load, failure load, load break, tensile load, flexure load"
)
NAMES = {
    "name": _each("item, description, part, member, point, nama, nama barang, uraian, bagian, titik, komponen, lokasi"),
    "code": _each("kode"),
    "price": _each("unit price, cost, harga, harga satuan"),
    "price_per": _each("unit, price unit, satuan"),
    "price_date": _each("date, tanggal"),
    "pack": _each("pack, packing, kemasan, isi"),
    "currency": _each("mata uang"),
    "weave": _each("type, jenis, tipe"),
    "family": _each("type, jenis, tipe"),
    "fibre": _each("fiber, serat"),
    "mass_g_m2": _each("weight, areal weight, mass, fibre weight, glass weight, berat, berat serat, gramasi"),
    "fibre_pct": _each("fibre content, fiber content, glass content, glass, kadar serat, kandungan serat, kadar gelas"),
    "density_g_cm3": _each("density, massa jenis, berat jenis, densitas"),
    "density_kg_m3": _each("massa jenis, berat jenis, densitas"),
    "material": _each("laminate, lay up, layup, ply, fabric, bahan, laminasi, lapisan"),
    "laminate": _each("lay up, layup, laminasi"),
    "layup": _each("name, member, part, zone, lay up, nama, laminasi, bagian, zona"),
    "schedule": _each(
        "material, fabric, bahan, lapisan, plies, plies outside in, lay up schedule, stack, "
        "susunan, susunan lapisan, susunan laminasi"
    ),
    "resin": _each("matrix"),
    "angle_deg": _each("orientation, sudut, arah serat"),
    "count": _each("quantity, qty, layers, jumlah, banyak, banyaknya, jumlah lapis, lapis"),
    "zone": _each("zona, daerah"),
    "group": _each("category, kelompok, grup, kategori"),
    "mass_kg": _each("weight, berat, massa, bobot"),
    "x_m": _each("x, lcg, position, posisi, jarak"),
    "y_m": _each("y, half breadth, setengah lebar, lebar"),
    "z_m": _each("z, vcg, kg, height, tinggi"),
    "offset x": _each("x, position, distance, station x, x position, longitudinal, jarak, posisi"),
    "offset y": _each(
        "y, half breadth, halfbreadth, half breadth y, half beam, half width, offset, setengah lebar, lebar"
    ),
    "offset z": _each("z, height, waterline z, height z, waterline height, tinggi"),
    "length_m": _each("length, panjang, panjang panel"),
    "width_m": _each("width, lebar, lebar panel"),
    "area_m2": _each("luas"),
    "span_m": _each("span, bentang"),
    "stiffener": _each("penegar"),
    "profile": _each("profil"),
    "width_mm": _each("b, b0, w, breadth, lebar, breite, probenbreite"),
    "thickness_mm": _each("t, h, a0, tebal, ketebalan, dicke, probendicke"),
    "length_mm": _each("panjang, länge"),
    "span_mm": _each("support span, bentang, jarak tumpuan, jarak tumpu, panjang span, stützweite"),
    "core_mm": _each("c, core thickness, inti, tebal inti, tebal core"),
    "skin_mm": _each("t1, skin thickness, facing, facing thickness, face thickness, kulit, tebal kulit, tebal skin"),
    "other_skin_mm": _each("t2"),
    "load_n": _LOAD,
    "gauge_mm": _each("gauge, gage length, l0, lo, panjang ukur, messlänge"),
    "travel_mm": _TRAVEL,
    "modulus_mpa": _each("modulus, e, youngs modulus, young s modulus, chord modulus, modulus elastisitas"),
    "reported_mpa": _each(
        "stress, strength, σ, uts, reported strength, strength reported, strength printed, printed strength, "
        "tensile strength, tensile stress, flexural strength, flexural stress, shear strength, tegangan, kekuatan, "
        "kuat tarik, kuat lentur, kuat tekuk, kuat geser, kekuatan tarik, kekuatan lentur, tegangan tarik"
    ),
    "crucible_g": _each("m1, empty crucible, crucible mass, mass crucible, tare, cawan, cawan kosong, berat cawan"),
    "with_specimen_g": _each(
        "m2, crucible specimen, crucible sample, crucible with specimen, before, before burn, before burning, "
        "cawan spesimen, cawan sampel, berat cawan spesimen, berat cawan sampel, sebelum, sebelum dibakar"
    ),
    "after_burn_g": _each(
        "m3, after, after burn, crucible residue, crucible glass, crucible ash, cawan abu, cawan sisa, cawan serat, "
        "berat cawan abu, setelah, sesudah, setelah dibakar, sesudah dibakar"
    ),
    "failure": _each("failure mode, mode, kegagalan, jenis kegagalan, mode gagal, jenis patah"),
    "excluded": _each("excluded, exclude, exclusion, reason, dikecualikan, alasan"),
    "valid": _each("sah"),
    "series": _each(
        "group, batch, set, variation, laminate, material, yard, seri, kelompok, grup, variasi, laminasi, bahan, "
        "galangan, bagian, zone, zona"
    ),
    "specimen": _each(
        "coupon, sample, no, nr, number, id, label, name, specimen no, specimen id, specimen label, sample no, "
        "spesimen, sampel, benda uji, no spesimen, nomor, nama, kode, kode spesimen, probe"
    ),
    "curve load": (*_LOAD, *_each("standard force, standardkraft, kraft, compressive load")),
    "curve crosshead": (
        *_TRAVEL,
        *_each(
            "crosshead, position, flexure extension, tensile extension, compressive extension, standard travel, "
            "standardweg, weg, crosshead travel, crosshead displacement, perpindahan"
        ),
    ),
    "curve extensometer": _each("extensometer, ekstensometer, gauge extension, extensometer extension"),
    "curve strain": _each("strain, strain 1, axial strain, strain gauge, regangan, dehnung"),
}
# Values of a choice, by the value that the project file holds.
CHOICES = {
    "keel": _each("lunas, linggi"),
    "bottom": _each("alas, dasar"),
    "side": _each("sisi, lambung"),
    "bulwark": _each("kubu kubu"),
    "transom": _each("buritan"),
    "weather_deck": _each("deck, geladak, dek, geladak utama"),
    "watertight_bulkhead": _each("sekat kedap"),
    "collision_bulkhead": _each("sekat tubrukan"),
    "tank": _each("tangki"),
    "structure": _each("struktur, konstruksi"),
    "machinery": _each("mesin, permesinan"),
    "outfit": _each("perlengkapan"),
    "liquids": _each("cairan, bahan bakar"),
    "payload": _each("muatan, penumpang"),
    "mat": _each("csm, chopped strand mat"),
    "woven_roving": _each("wr, roving"),
    "glass": _each("e glass, gelas, kaca"),
    "carbon": _each("karbon"),
    "m2": _each("m 2, sqm"),
    "litre": _each("l, liter"),
    "core": _each("inti, geser inti"),
    "skin": _each("facing, face, kulit"),
    "debond": _each("glue, adhesive, delamination, lem"),
}
