"""The requirements on piles, caps and tie beams, and what is not checked."""

from structure.design.check import Rule, Step, Text

_MORE_PILES = Text(
    "No pile on offer is enough: allow larger, longer or more piles, or give a deeper log.",
    "Tidak ada tiang yang cukup: izinkan tiang lebih besar, lebih panjang, atau lebih banyak, atau beri data "
    "tanah yang lebih dalam.",
)
_STRONGER_CAP = Text(
    "Even a cap 3 m thick is not enough: raise foundation.concrete.",
    "Pile cap setebal 3 m pun tidak cukup: naikkan foundation.concrete.",
)
_COUNT = Step("n", "piles in the group")
_EFFICIENCY = Step("η", "1 − θ ((r − 1) c + (c − 1) r) / (90 r c)")
_SHAFT = Step("Qs", "π D Σ l f", "kN")
_INCREASE = Step("k", "increase for earthquake")
_COMPRESSION = Step("P", "ΣP / n + My x / Σx² + Mx y / Σy²", "kN")
_TENSION = Step("T", "My x / Σx² + Mx y / Σy² − ΣP / n", "kN")
_MOMENT = Step("M", "at the fixed head", "kN·m")
_THICKNESS = Step("h", "thickness of the cap", "mm")
_PILE_LOAD = Step("Pu", "factored load on the worst pile", "kN")

BEARING = Rule(
    "foundation.bearing",
    Text("pile bearing capacity", "daya dukung tekan tiang"),
    "SNI 8460 9.2.3",
    "P / Qa",
    (
        *(_COUNT, _COMPRESSION, Step("Qp", "qd A", "kN"), _SHAFT, _EFFICIENCY, _INCREASE),
        Step("FS", "factor of safety"),
        Step("Qa", "k η (Qp + Qs) / FS", "kN"),
    ),
    _MORE_PILES,
    strength=True,
)
UPLIFT = Rule(
    "foundation.uplift",
    Text("pile uplift capacity", "daya dukung tarik tiang"),
    "SNI 8460 9.2.3",
    "T / Ta",
    (
        *(_COUNT, _TENSION, _SHAFT, _EFFICIENCY, _INCREASE),
        Step("FS", "factor of safety"),
        Step("Wp", "submerged weight of the pile", "kN"),
        Step("Ta", "k η Qs / FS + Wp", "kN"),
    ),
    _MORE_PILES,
    strength=True,
)
DEFLECTION = Rule(
    "foundation.deflection",
    Text("pile head deflection", "defleksi lateral kepala tiang"),
    "SNI 8460 9.7.3.1",
    "y / ya",
    (
        _COUNT,
        Step("H", "V / n", "kN"),
        Step("y", "of a free head under H", "mm"),
        Step("ya", "allowed", "mm"),
    ),
    _MORE_PILES,
)
LONG_PILE = Rule(
    "foundation.embedment",
    Text("pile embedment for lateral load", "panjang tertanam tiang untuk beban lateral"),
    "SNI 8460 9.7.3",
    "Lmin / L",
    (Step("L", "length of the pile", "m"), Step("Lmin", "2.5 / β in clay, 4 T in sand", "m")),
    Text(
        "The pile is too short to be held by the soil: allow longer or slimmer piles, or preboring.",
        "Tiang terlalu pendek untuk terjepit tanah: izinkan tiang lebih panjang, lebih kecil, atau prebor.",
    ),
)
AXIAL = Rule(
    "foundation.pile_axial",
    Text("pile axial strength", "kuat aksial bahan tiang"),
    "maker's table",
    "P / Pa",
    (_COMPRESSION, Step("Pa", "allowable load, times 1.2 in an earthquake", "kN")),
    _MORE_PILES,
    strength=True,
)
BENDING = Rule(
    "foundation.pile_bending",
    Text("pile bending with tension", "lentur dan tarik bahan tiang"),
    "maker's table",
    "M / Ma + T / Ta",
    (
        _MOMENT,
        _TENSION,
        Step("Pmin", "least compression in a pile", "kN"),
        Step(
            "Ma", "min(Mcr, 0.6 φMn) + Pmin S / A; 0.7 φMn in an earthquake; no Mcr with overstrength", "kN·m"
        ),
        Step("Ta", "min(fpe A, 0.6 φTn); 0.7 φTn in an earthquake", "kN"),
    ),
    _MORE_PILES,
    strength=True,
)
STRESS = Rule(
    "foundation.pile_stress",
    Text("pile bending with compression", "lentur dan tekan bahan tiang"),
    "SNI 2847 24.5.4.1",
    "f / fa",
    (
        *(_COMPRESSION, _MOMENT),
        Step("f", "fpe + P / A + M / S", "MPa"),
        Step("fa", "0.45 f'c; with wind or earthquake 0.6 f'c", "MPa"),
    ),
    _MORE_PILES,
    strength=True,
)
SETTLEMENT = Rule(
    "foundation.settlement",
    Text("settlement of the pile group", "penurunan kelompok tiang"),
    "SNI 8460 9.2.4.3",
    "s / sa",
    (
        Step("ΣP", "dead and live load", "kN"),
        Step("s", "equivalent raft, and shortening of the piles", "mm"),
        Step("sa", "allowed", "mm"),
    ),
    _MORE_PILES,
)
DISTORTION = Rule(
    "foundation.distortion",
    Text("differential settlement", "beda penurunan"),
    "SNI 8460 9.2.4.3",
    "Δs / Δsa",
    (Step("Δs", "between the two caps", "mm"), Step("Δsa", "the allowed share of their distance", "mm")),
    _MORE_PILES,
)
OVERLAP = Rule(
    "foundation.overlap",
    Text("room between pile caps", "jarak antar pile cap"),
    "SNI 8460 9.7.1",
    "Σr / s",
    (
        Step("Σr", "reach of this cap and its closest neighbour, with their piles' spacing", "m"),
        Step("s", "distance between their centres, along x or y", "m"),
    ),
    Text(
        "This cap runs into its neighbour, and no group that fits is strong enough. Allow larger or longer "
        "piles, or design a cap or raft for several columns: at most two share a cap here.",
        "Pile cap ini bertumpuk dengan tetangganya, dan tidak ada kelompok tiang yang muat dan cukup kuat. "
        "Izinkan tiang lebih besar atau lebih panjang, atau rancang pile cap gabungan untuk beberapa kolom.",
    ),
)
SEAT = Rule(
    "foundation.seat",
    Text("room for the column on its cap", "dudukan kolom pada pile cap"),
    "SNI 2847 16.3",
    "B,min / B",
    (
        Step("c", "longer side of the column", "mm"),
        Step("s", "any distance between columns", "mm"),
        Step("B,min", "c + s + 200 mm", "mm"),
        Step("B", "side of the cap", "mm"),
    ),
    _MORE_PILES,
)
COLUMN_PUNCHING = Rule(
    "foundation.column_punching",
    Text("punching of the cap round the column", "geser pons pile cap akibat kolom"),
    "SNI 2847 22.6, 8.4.4.2",
    "vu / φvc",
    (_THICKNESS, Step("vu", "Vu / (b0 d) + γv Mu c / J", "MPa"), Step("φvc", "Table 22.6.5.2", "MPa")),
    _STRONGER_CAP,
    strength=True,
)
PILE_PUNCHING = Rule(
    "foundation.pile_punching",
    Text("punching of the cap round a pile", "geser pons pile cap akibat tiang"),
    "SNI 2847 22.6",
    "Pu / φVc",
    (_THICKNESS, _PILE_LOAD, Step("φVc", "φ vc b0 d of a corner pile", "kN")),
    _STRONGER_CAP,
    strength=True,
)
CAP_SHEAR = Rule(
    "foundation.cap_shear",
    Text("one-way shear of the cap", "geser satu arah pile cap"),
    "SNI 2847 13.4.2, 22.5",
    "Pu / Pmax",
    (_THICKNESS, _PILE_LOAD, Step("Pmax", "φVc over the piles beyond the critical section", "kN")),
    _STRONGER_CAP,
    strength=True,
)
SHARED_SHEAR = Rule(
    "foundation.shared_cap_shear",
    Text("shear between the columns of a shared cap", "geser di antara kolom pada pile cap gabungan"),
    "SNI 2847 22.5",
    "Vu / φVc",
    (_THICKNESS, Step("Vu", "a metre of width", "kN/m"), Step("φVc", "φ 0.17 √f'c d", "kN/m")),
    _STRONGER_CAP,
    strength=True,
)
CAP_FLEXURE = Rule(
    "foundation.cap_flexure",
    Text("flexure of the cap", "lentur pile cap"),
    "SNI 2847 13.2.7, 22.2",
    "Mu / φMn",
    (
        _THICKNESS,
        Step("Mu", "on a metre of width, at a column's face or between two", "kN·m"),
        Step("As", "provided", "mm²/m"),
        Step("φMn", "φ As fy (d − a / 2)", "kN·m"),
    ),
    _STRONGER_CAP,
    strength=True,
)
TIE = Rule(
    "foundation.tie",
    Text("tie beam in tension and bending", "tarik dan lentur sloof"),
    "SNI 1726 7.13.6.2",
    "Tu / φTn + Mu / φMn",
    (
        Step("Tu", "0.1 SDS Pu", "kN"),
        Step("φTn", "φ Ast fy, at most φPn", "kN"),
        Step("Mu", "wu L² / 10", "kN·m"),
        Step("φMn", "φ As fy (d − d')", "kN·m"),
    ),
    strength=True,
)
TIE_SHEAR = Rule(
    "foundation.tie_shear",
    Text("shear of the tie beam", "geser sloof"),
    "SNI 2847 22.5",
    "Vu / φVs",
    (Step("Vu", "0.6 wu L", "kN"), Step("φVs", "φ Av fyt d / s", "kN")),
    strength=True,
)

NOT_CHECKED = (
    Text(
        "Foundations: liquefaction, negative skin friction, failure of a group as a block, "
        "bending of piles by the moving soil, and "
        "settlement of the building as a whole, in which neighbouring groups add to each other.",
        "Fondasi: likuefaksi, gesekan selimut negatif, keruntuhan blok kelompok tiang, "
        "lentur tiang akibat gerakan tanah, dan penurunan "
        "gedung secara keseluruhan akibat interaksi antar kelompok tiang.",
    ),
    Text(
        "Piles: driving stresses, shear and seismic spirals, splices, and the bond and bending strength of "
        "the plug and dowels that fix each head in its cap.",
        "Tiang: tegangan pemancangan, geser dan spiral gempa, sambungan, serta lekatan dan kuat lentur beton "
        "pengisi dan stek pada kepala tiang.",
    ),
)
NO_OVERSTRENGTH = Text(
    "Foundations under the overstrength reactions, since foundation.overstrength is false: they may fail "
    "before the frame yields (SNI 1726 7.1.5).",
    "Fondasi terhadap reaksi kuat lebih, karena foundation.overstrength dimatikan: fondasi dapat gagal "
    "sebelum rangka leleh (SNI 1726 7.1.5).",
)
ASSUMED = Text(
    "One log stands for the whole site, and capacities from it need load tests (SNI 8460 9.8). The frame is "
    "analysed on its given supports, not on the piles' stiffness. The ground floor rests on the ground.",
    "Satu data tanah mewakili seluruh tapak, dan daya dukungnya perlu uji beban (SNI 8460 9.8). Rangka "
    "dianalisis pada tumpuan yang diberikan, bukan pada kekakuan tiang. Lantai dasar bertumpu pada tanah.",
)
SINGLE_ROW = Text(
    "Under one or two piles, the column's moment across the row is carried by bending of the piles; the "
    "rotation that this allows is not in the frame's analysis.",
    "Pada satu atau dua tiang, momen kolom tegak lurus barisan dipikul lentur tiang; rotasi yang timbul "
    "tidak masuk dalam analisis rangka.",
)
PREBORED = Text(
    "Preboring is assumed to take nothing from the friction, and is not priced.",
    "Prebor dianggap tidak mengurangi gesekan, dan tidak termasuk dalam biaya.",
)
