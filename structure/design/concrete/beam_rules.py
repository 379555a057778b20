"""The rules that concrete beams are checked against."""

from structure.design.check import Rule, Step, Text


def _flexure(key: str, name: Text) -> Rule:
    return Rule(
        f"concrete.{key}",
        name,
        "SNI 2847 9.5.2, 22.2",
        "Mu / φMn",
        (
            Step("Mu", "factored moment, with the bars' share of torsion and tension", "kN·m"),
            Step("f'c", "concrete strength", "MPa"),
            Step("fy", "yield stress of the bars", "MPa"),
            Step("b", "width", "mm"),
            Step("d", "effective depth", "mm"),
            Step("As", "tension bars", "mm²"),
            Step("φMn", "φ As fy (d − As fy / (1.7 f'c b))", "kN·m"),
        ),
        Text(
            "The bars that the beam has, or can hold, are too weak for the moment. Deepen or widen it.",
            "Tulangan yang ada, atau yang dapat dimuat, tidak cukup menahan momen. Perbesar penampang balok.",
        ),
        strength=True,
    )


def _shear(key: str, name: Text) -> Rule:
    return Rule(
        f"concrete.{key}",
        name,
        "SNI 2847 22.5, 18.4.2.3, 18.6.5",
        "Vu / φVn",
        (
            Step("Vsway", "(Mpr1 + Mpr2) / ln; with Mn in an intermediate frame", "kN"),
            Step("Vu", "the greater of the analysed shear and Vsway + gravity shear", "kN"),
            Step("d", "effective depth", "mm"),
            Step("Vc", "0.17 √f'c bw d; zero in a special frame's hinge if Vsway ≥ Vu / 2", "kN"),
            Step("Av/s", "stirrups", "mm²/m"),
            Step("Vs", "fyt d Av/s, less the share that torsion takes", "kN"),
            Step("φVn", "0.75 (Vc + min(Vs, 0.66 √f'c bw d))", "kN"),
        ),
        Text(
            "The stirrups that the beam has, or can hold, are too weak for the shear. Widen it.",
            "Sengkang yang ada, atau yang dapat dimuat, tidak cukup menahan geser. Perlebar balok.",
        ),
        strength=True,
    )


# In the order of `Place`.
FLEXURE = (
    _flexure(
        "hogging", Text("beam flexure, top bars at the supports", "lentur balok, tulangan atas tumpuan")
    ),
    _flexure(
        "sagging_support",
        Text("beam flexure, bottom bars at the supports", "lentur balok, tulangan bawah tumpuan"),
    ),
    _flexure(
        "hogging_midspan", Text("beam flexure, top bars at midspan", "lentur balok, tulangan atas lapangan")
    ),
    _flexure(
        "sagging", Text("beam flexure, bottom bars at midspan", "lentur balok, tulangan bawah lapangan")
    ),
)
SHEAR = (
    _shear("beam_shear", Text("beam shear at the supports", "geser balok di tumpuan")),
    _shear("beam_shear_midspan", Text("beam shear at midspan", "geser balok di lapangan")),
)
WEB = Rule(
    "concrete.beam_web",
    Text("beam section under shear and torsion", "batas penampang balok terhadap geser dan torsi"),
    "SNI 2847 22.5.1.2, 22.7.7.1",
    "vu / φvn",
    (
        Step("Vu", "design shear", "kN"),
        Step("Tu", "factored torsion; zero below φTth", "kN·m"),
        Step("vu", "√((Vu / bw d)² + (Tu ph / 1.7 Aoh²)²)", "MPa"),
        Step("φvn", "0.75 (Vc / bw d + 0.66 √f'c)", "MPa"),
    ),
    Text(
        "The web would crush, whatever its stirrups. Widen the beam.",
        "Badan balok akan hancur, berapa pun sengkangnya. Perlebar balok.",
    ),
    strength=True,
)
TORSION = Rule(
    "concrete.beam_torsion",
    Text("beam torsion", "torsi balok"),
    "SNI 2847 22.7.6.1",
    "(At/s) / (Ab/s)",
    (
        Step("Tu", "factored torsion; zero below φTth", "kN·m"),
        Step("At/s", "Tu / (0.75 × 1.7 Aoh fyt), in the weaker zone", "mm²/m"),
        Step("Ab/s", "one leg of the stirrups there", "mm²/m"),
    ),
    strength=True,
)
SIDE_BARS = Rule(
    "concrete.beam_side_bars",
    Text("side bars of a beam", "tulangan pinggang balok"),
    "SNI 2847 9.6.4.3, 9.7.2.3, 9.7.5",
    "Al,req / max(Al, Al,req / 5)",
    (
        Step("Al,req", "the sides' share of the torsion steel, and skin bars if h > 900 mm", "mm²"),
        Step("Al", "side bars", "mm²"),
    ),
    Text(
        "Torsion or a deep web needs more bars along the beam's sides.",
        "Torsi atau badan yang tinggi memerlukan tulangan pinggang lebih banyak.",
    ),
)
STIRRUPS = Rule(
    "concrete.beam_stirrups",
    Text("spacing and least amount of stirrups", "spasi dan luas minimum sengkang"),
    "SNI 2847 9.6.3, 9.7.6, 18.4.2.4, 18.6.4",
    "max(s / s,max, Av,min / Av, n,min / n)",
    (
        Step("s / s,max", "s,max is d/2; in a special frame's hinge min(d/4, 6 db, 150 mm)"),
        Step("Av,min / Av", "Av,min = max(0.062 √f'c, 0.35) bw s / fyt"),
        Step("n,min / n", "legs: in a special frame's hinge, one for every other bar"),
    ),
    Text("The stirrups are too far apart, or too few.", "Sengkang terlalu jarang atau terlalu sedikit."),
)
LEAST_STEEL = Rule(
    "concrete.beam_least_steel",
    Text("least flexural steel of a beam", "tulangan lentur minimum balok"),
    "SNI 2847 9.6.1.2, 18.6.3.1",
    "As,min / As",
    (Step("As", "bars in the leanest face", "mm²"), Step("As,min", "max(0.25 √f'c, 1.4) bw d / fy", "mm²")),
)
MOST_STEEL = Rule(
    "concrete.beam_most_steel",
    Text("most flexural steel of a beam", "tulangan lentur maksimum balok"),
    "SNI 2847 9.3.3.1, 18.6.3.1",
    "As / As,max",
    (
        Step("As", "bars in the fullest face", "mm²"),
        Step("As,max", "As at εt = 0.004; in a special frame at most 0.025 bw d", "mm²"),
    ),
    Text(
        "With so much steel the beam would crush before it yields. Enlarge it.",
        "Dengan tulangan sebanyak ini beton hancur sebelum tulangan leleh. Perbesar balok.",
    ),
)
BAR_SPACING = Rule(
    "concrete.beam_bar_spacing",
    Text("fit and spacing of a beam's bars", "susunan dan spasi tulangan balok"),
    "SNI 2847 24.3.2, 25.2",
    "max(layers / 3, s / s,max)",
    (
        Step("layers", "bars over those that fit in a layer, which must hold two"),
        Step("s / s,max", "s,max = min(380 (280/fs) − 2.5 cc, 300 (280/fs))"),
    ),
    Text(
        "The bars do not fit in the width, or lie too far apart to control cracks.",
        "Tulangan tidak muat dalam lebar balok, atau terlalu renggang untuk mengendalikan retak.",
    ),
)
AXIAL = Rule(
    "concrete.beam_axial",
    Text("compression in a beam", "gaya tekan pada balok"),
    "SNI 2847 9.5.2.1",
    "Pu / Pu,max",
    (Step("Pu", "factored compression", "kN"), Step("Pu,max", "0.1 f'c Ag", "kN")),
    Text(
        "The member is too compressed to be designed as a beam. Enlarge it.",
        "Gaya tekan terlalu besar untuk didesain sebagai balok. Perbesar penampang.",
    ),
)
BALANCE = Rule(
    "concrete.beam_balance",
    Text("strength along a ductile beam", "kekuatan momen sepanjang balok daktail"),
    "SNI 2847 18.4.2.2, 18.6.3.2",
    "max(Mn+,min / Mn+, Mn,min / Mn)",
    (
        Step("Mn+", "sagging strength at the face", "kN·m"),
        Step("Mn+,min", "1/2 of the hogging strength there; 1/3 in an intermediate frame", "kN·m"),
        Step("Mn", "least strength along the span", "kN·m"),
        Step("Mn,min", "1/4 of the greatest at a face; 1/5 in an intermediate frame", "kN·m"),
    ),
    Text(
        "Too few bars are left for the moment that reverses in an earthquake.",
        "Tulangan tidak cukup untuk momen yang berbalik arah saat gempa.",
    ),
)
PROPORTIONS = Rule(
    "concrete.beam_proportions",
    Text("proportions of a special frame's beam", "batasan dimensi balok SRPMK"),
    "SNI 2847 18.6.2.1",
    "max(4 d / ln, bw,min / bw)",
    (
        Step("d", "effective depth", "mm"),
        Step("ln", "clear span", "m"),
        Step("bw", "width", "mm"),
        Step("bw,min", "min(0.3 h, 250 mm)", "mm"),
    ),
    Text(
        "The beam is too deep for its clear span, or too narrow, to hinge in flexure. "
        "Give short spans a shallower group of their own.",
        "Balok terlalu tinggi terhadap bentang bersihnya, atau terlalu sempit, untuk sendi plastis. "
        "Beri bentang pendek grup tersendiri yang lebih rendah.",
    ),
)
SECONDARY_DEPTH = Rule(
    "concrete.secondary_depth",
    Text("concrete secondary beam fits its carrier", "tinggi balok anak beton terhadap balok induk"),
    "Buildability",
    "d / dc",
    (Step("d", "depth of the secondary beam", "mm"), Step("dc", "depth of the beam that carries it", "mm")),
    Text(
        "The secondary beam's bottom bars would pass under the beam that carries it. Make it shallower, or "
        "that one deeper.",
        "Tulangan bawah balok anak akan lewat di bawah balok induknya. Rendahkan balok anak, atau tinggikan "
        "balok induk.",
    ),
)
_LATER = Step("ΔLT", "2 / (1 + 50 ρ') (ΔD + 0.25 ΔL) + ΔL", "mm")
DEFLECTION = Rule(
    "concrete.beam_deflection",
    Text("deflection of a concrete beam", "lendutan balok beton"),
    "SNI 2847 24.2",
    "max(ΔL / ΔL,max, ΔLT / ΔLT,max)",
    (
        Step("Ie", "(Mcr/Ma)³ Ig + (1 − (Mcr/Ma)³) Icr", "mm⁴"),
        Step("ΔL", "under the live load", "mm"),
        Step("ΔL,max", "L / 360, or the project's limit", "mm"),
        _LATER,
        Step("ΔLT,max", "L / 240, or the project's limit", "mm"),
    ),
    Text("The beam sags too much. Deepen it.", "Lendutan balok terlalu besar. Pertinggi balok."),
)
DEPTH = Rule(
    "concrete.beam_depth",
    Text("least depth of a beam", "tinggi minimum balok"),
    "SNI 2847 9.3.1.1, 9.3.2",
    "min(h,min / h, 480 ΔLT / L)",
    (
        Step("L", "span; twice a cantilever's reach", "m"),
        Step("h", "depth", "mm"),
        Step("h,min", "(0.4 + fy/700) L/16, or L/18.5 if continuous", "mm"),
        _LATER,
    ),
    Text(
        "The beam is shallower than the table allows, and its calculated deflection does not excuse that.",
        "Balok lebih rendah daripada batas tabel, dan lendutan terhitungnya tidak memenuhi.",
    ),
)
