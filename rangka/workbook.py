"""The RAB as the four usual sheets. Change a price, coefficient or volume and every total follows."""

from openpyxl import Workbook

from catalogs.prices import CATEGORIES, Part, UnitPrice
from rangka.spreadsheet import Formula, Page, saved
from structure.cost.rab import Rab
from structure.cost.words import SCALES, UNITS, in_words

_RUPIAH = '_("Rp"* #,##0_)'
_SEN = '_("Rp"* #,##0.00_)'
_PERCENT = "0.00%"
_ROMAN = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII")
_KINDS = dict(zip(CATEGORIES, (("A", "Tenaga kerja"), ("B", "Bahan"), ("C", "Peralatan")), strict=True))
_ASSUMED = "asumsi"

Makeup = tuple[str, tuple[Part, ...], int]


def workbook_bytes(rab: Rab, title: str, warning: str | None = None) -> bytes:
    """A `warning` heads every sheet."""
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])

    def page(name: str, heading: str, widths: tuple[float, ...], formats: tuple[str, ...]) -> Page:
        new = Page(workbook, name, widths, formats)
        new.line(heading, bold=True, size=13)
        new.line(title, bold=True)
        new.line(f"Harga: {rab.book.region}, {rab.book.date}")
        new.line(warning, bold=True)
        return new

    resources = page(
        "Upah Bahan", "DAFTAR HARGA UPAH, BAHAN DAN ALAT", (6, 48, 9, 19, 24), ("", "", "", _SEN, "")
    )
    analyses = page(
        "Analisa",
        "ANALISA HARGA SATUAN PEKERJAAN",
        (6, 48, 9, 13, 20, 20, 9),
        ("", "", "", "0.0000##_)", _SEN, _SEN, ""),
    )
    budget = page(
        "RAB",
        "RENCANA ANGGARAN BIAYA",
        (6, 54, 13, 8, 17, 21, 9, 9),
        ("", "", "#,##0.00_)", "", _RUPIAH, _RUPIAH, _PERCENT, "0%"),
    )
    summary = page(
        "Rekapitulasi", "REKAPITULASI ANGGARAN BIAYA", (6, 50, 24, 11), ("", "", _RUPIAH, _PERCENT)
    )

    prices, overhead = _write_resources(resources, rab)
    unit_prices = _write_analyses(analyses, rab, prices, overhead)
    divisions = _write_budget(budget, rab, unit_prices)
    _write_summary(summary, rab, divisions)
    pages = (resources, analyses, budget, summary)
    for each in pages:
        each.finish()
    workbook.active = workbook.index(summary.sheet)
    return saved(workbook, pages)


def _write_resources(page: Page, rab: Rab) -> tuple[dict[str, str], str]:
    """Returns the cell of each resource's price, and that of the overhead."""
    page.headings("No", "Uraian", "Satuan", "Harga Satuan", "Keterangan")
    used = {part.resource.name for item in rab.items for part in item.price.parts}
    shares, cells = rab.assumed, {}
    for category, (letter, name) in _KINDS.items():
        page.add(letter, name, bold=True, shaded=True)
        listed = [
            each for each in rab.book.resources.values() if each.name in used and each.category == category
        ]
        for number, each in enumerate(listed, 1):
            remark = (
                f"{_ASSUMED}, {shares[each.name]:.2%} dari total".replace(".", ",") if each.assumed else None
            )
            cells[each.name] = f"'Upah Bahan'!$D${page.add(number, each.name, each.unit, each.price, remark)}"
    row = page.add(
        "D", "Biaya umum dan keuntungan", None, rab.book.overhead, bold=True, shaded=True, D=_PERCENT
    )
    return cells, f"'Upah Bahan'!$D${row}"


def _makeup(price: UnitPrice) -> Makeup:
    """Sections at one price share one analysis."""
    return price.work, price.parts, price.rupiah


def _write_analyses(page: Page, rab: Rab, prices: dict[str, str], overhead: str) -> dict[Makeup, str]:
    """Returns the cell of each unit price."""
    page.headings("No", "Uraian", "Satuan", "Koefisien", "Harga Satuan", "Jumlah Harga", "Ket.")
    shared: dict[Makeup, dict[str, UnitPrice]] = {}
    for item in rab.items:
        shared.setdefault(_makeup(item.price), {})[item.price.uraian] = item.price
    cells = {}
    for number, (makeup, alike) in enumerate(shared.items(), 1):
        price = next(iter(alike.values()))
        name = (
            price.uraian if len(alike) == 1 else rab.book.analysis(price.work).uraian.replace("*", "").strip()
        )
        code = f" (AHSP {price.code})" if price.code else ""
        page.keep_together(len(price.parts) + 10)
        page.add(number, f"1 {price.unit} {name}{code}", bold=True, shaded=True)
        if price.parts:
            result: Formula | int = _write_parts(page, price, prices, Formula(overhead, rab.book.overhead))
        else:
            result = price.rupiah
        row = page.add("F", "Harga satuan pekerjaan", price.unit, None, None, result, bold=True)
        cells[makeup] = f"Analisa!$F${row}"
        page.line()
    return cells


def _write_parts(page: Page, price: UnitPrice, prices: dict[str, str], overhead: Formula) -> Formula:
    """Parts A to E of one analysis. Returns the formula of F."""
    sums = []
    for category, (letter, name) in _KINDS.items():
        parts = [part for part in price.parts if part.resource.category == category]
        span = f"SUM(F{page.row + 2}:F{page.row + 1 + len(parts)})"
        total = Formula(span, sum(part.amount for part in parts)) if parts else 0
        sums.append(f"F{page.add(letter, name, None, None, None, total, bold=True)}")
        for part in parts:
            row, resource = page.row + 1, part.resource
            cost = Formula(prices[resource.name], resource.price)
            amount = Formula(f"D{row}*E{row}", part.amount)
            page.add(
                None, resource.name, resource.unit, part.coefficient, cost, amount, _ASSUMED * part.assumed
            )
    direct = sum(part.amount for part in price.parts)
    row = page.add("D", "Jumlah (A + B + C)", None, None, None, Formula("+".join(sums), direct))
    markup = Formula(f"F{row}*D{row + 1}", direct * float(overhead.result))
    page.add("E", "Biaya umum dan keuntungan", None, overhead, None, markup, D=_PERCENT)
    return Formula(f"ROUND(ROUND(F{row}+F{row + 1},4),0)", price.rupiah)


def _write_budget(page: Page, rab: Rab, unit_prices: dict[Makeup, str]) -> list[Formula]:
    """Returns each division's total."""
    page.headings(
        "No", "Uraian Pekerjaan", "Volume", "Satuan", "Harga Satuan", "Jumlah Harga", "Bobot %", "Asumsi"
    )
    last = page.row + len(rab.items) + 2 * len(rab.divisions) + 1

    def weight(amount: int) -> Formula:
        return Formula(f"IF($F${last}=0,0,F{page.row + 1}/$F${last})", rab.share(amount))

    totals = {}
    for numeral, (division, items) in zip(_ROMAN, rab.divisions.items(), strict=False):
        first = page.add(numeral, division.id.upper(), bold=True, shaded=True) + 1
        for number, item in enumerate(items, 1):
            row, price = page.row + 1, item.price
            page.add(
                number,
                item.work.id,
                item.quantity,
                price.unit,
                Formula(unit_prices[_makeup(price)], price.rupiah),
                Formula(f"ROUND(ROUND(C{row}*E{row},2),0)", item.amount_rp),
                weight(item.amount_rp),
                max(round(item.assumed_share, 2), 0.01) if price.assumed else None,
            )
        amount = sum(item.amount_rp for item in items)
        total = Formula(f"SUM(F{first}:F{page.row})", amount)
        totals[page.add(None, f"Jumlah {numeral}", None, None, None, total, weight(amount), bold=True)] = (
            amount
        )
    subtotal = Formula("+".join(f"F{row}" for row in totals) or "0", rab.subtotal_rp)
    page.add(None, "JUMLAH", None, None, None, subtotal, weight(rab.subtotal_rp), bold=True, shaded=True)
    page.line(
        "Asumsi: bagian harga satuan yang tidak bersumber; gantilah dengan harga setempat.",
        size=9,
        italic=True,
    )
    return [Formula(f"RAB!$F${row}", amount) for row, amount in totals.items()]


def _write_summary(page: Page, rab: Rab, divisions: list[Formula]) -> None:
    page.headings("No", "Uraian Pekerjaan", "Jumlah Harga", "Bobot %")
    first, row = page.row + 1, page.row + len(divisions) + 1
    for numeral, name, total in zip(_ROMAN, rab.divisions, divisions, strict=False):
        weight = Formula(f"IF($C${row}=0,0,C{page.row + 1}/$C${row})", rab.share(float(total.result)))
        page.add(numeral, name.id, total, weight)
    page.add(None, "Jumlah", Formula(f"SUM(C{first - 1}:C{row - 1})", rab.subtotal_rp), bold=True)
    page.add(None, "PPN", Formula(f"ROUND(ROUND(C{row}*D{row + 1},4),0)", rab.ppn_rp), rab.book.ppn)
    page.add(None, "Jumlah total", Formula(f"C{row}+C{row + 1}", rab.total_rp), bold=True)
    page.add(None, "Dibulatkan", Formula(f"ROUNDDOWN(C{row + 2},-3)", rab.rounded_rp), bold=True, shaded=True)
    page.line()
    page.line("Terbilang:", bold=True)
    page.line(_terbilang(page, f"$C${row + 3}", rab), italic=True)
    page.line()
    for note in rab.notes:
        page.line(note.id, size=9)


def _terbilang(page: Page, cell: str, rab: Rab) -> Formula:
    """The amount in words as a formula, from hidden columns that spell three digits at a time."""

    def word(digit: str) -> str:
        return f"CHOOSE({digit}+1," + ",".join(f'"{unit}"' for unit in UNITS) + ")"

    powers = range(len(SCALES) - 2, 0, -1)  # the rounded total has no units, and stays within 15 digits
    for row, power in enumerate(powers, 1):
        count = rab.rounded_rp // 1000**power % 1000
        digits = f"H{row}"
        hundreds, rest, units = f"INT({digits}/100)", f"MOD({digits},100)", f"MOD({digits},10)"
        spelled = (
            f'IF({hundreds}=0,"",IF({hundreds}=1,"seratus",{word(hundreds)}&" ratus"))&" "&'
            f'IF({rest}<10,{word(units)},IF({rest}=10,"sepuluh",IF({rest}=11,"sebelas",'
            f'IF({rest}<20,{word(units)}&" belas",{word(f"INT({rest}/10)")}&" puluh "&{word(units)}))))'
            f'&" {SCALES[power]}"'
        )
        if power == 1:
            spelled = f'IF({digits}=1,"seribu",{spelled})'
        page.put(digits, Formula(f"MOD(INT({cell}/{1000**power}),1000)", count))
        page.put(
            f"I{row}", Formula(f'IF({digits}=0,"",{spelled})', in_words(count * 1000**power) * bool(count))
        )
    joined = '&" "&'.join(f"I{row}" for row in range(1, len(powers) + 1))
    page.put("J1", Formula(f'IF({cell}=0,"nol",TRIM({joined}))', in_words(rab.rounded_rp)))
    for letter in "HIJ":
        page.sheet.column_dimensions[letter].hidden = True
    return Formula('UPPER(LEFT(J1,1))&MID(J1,2,500)&" rupiah"', rab.terbilang)
