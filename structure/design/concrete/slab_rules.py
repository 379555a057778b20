"""The rules that slabs are checked against."""

from structure.design.check import Rule, Step, Text

_THICKEN = Text("The slab is too thin for its span.", "Pelat terlalu tipis untuk bentangnya.")
THICKNESS = Rule(
    "concrete.slab_thickness",
    Text("least thickness of a slab", "tebal minimum pelat"),
    "SNI 2847 7.3, 8.3",
    "max(min(h,min / h, Δ / Δ,max), h,least / h)",
    (
        Step("h", "thickness", "mm"),
        Step("h,min", "Table 7.3.1.1, or Table 8.3.1.2 with stiff beams", "mm"),
        Step("Δ / Δ,max", "calculated live and long-term deflections over the project's limits"),
        Step("h,least", "90 mm for two-way slabs, 50 mm over a deck, and room for the bars", "mm"),
    ),
    _THICKEN,
)
FLEXURE = Rule(
    "concrete.slab_flexure",
    Text("slab flexure", "lentur pelat"),
    "SNI 2847 6.5.2, 7.5.2, 8.5.2",
    "Mu / φMn",
    (
        Step("Mu", "in a strip one metre wide", "kN·m"),
        Step("As", "bars or mesh", "mm²/m"),
        Step("d", "effective depth", "mm"),
        Step("φMn", "φ As fy (d − a/2)", "kN·m"),
    ),
    _THICKEN,
    strength=True,
)
SHEAR = Rule(
    "concrete.slab_shear",
    Text("slab shear", "geser pelat"),
    "SNI 2847 6.5.4, 22.5.5.1",
    "Vu / φVc",
    (Step("Vu", "1.15 wu l / 2", "kN/m"), Step("φVc", "0.75 × 0.17 √f'c b d", "kN/m")),
    _THICKEN,
    strength=True,
)
STEEL = Rule(
    "concrete.slab_steel",
    Text("amount and spacing of a slab's steel", "luas dan spasi tulangan pelat"),
    "SNI 2847 7.3.3, 7.6.1, 7.7.2, 8.6.1, 8.7.2",
    "max(As,min / As, As / As,max, s / s,max)",
    (
        Step("As,min / As", "As,min is 0.0020 b h, and less from fy = 420 MPa"),
        Step("As / As,max", "As,max is As at εt = 0.004"),
        Step("s / s,max", "s,max is 3 h one way, 2 h two ways, and 300 (280/fs) mm"),
    ),
)
