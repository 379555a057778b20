import io
import zipfile
from datetime import datetime

import openpyxl
import pytest

from catalogs import limits, units
from catalogs.errors import InputError
from catalogs.files import UserFile
from catalogs.tables import Column, read_table

COLUMNS = (
    Column("item", ("uraian",)),
    Column("length", ("panjang",), units.LENGTH, "m"),
    Column("price", ("harga",), money=True),
)
CLEAN = "item,length,price\nBéton,1.5,17800\nPipe,12,1250000\n"
EXPECTED = [("Béton", 1.5, 17800), ("Pipe", 12, 1250000)]


def read(data):
    rows = read_table(UserFile("list.csv", data.encode() if isinstance(data, str) else data), COLUMNS)
    return [(row.text("item"), row.number("length"), row.number("price")) for row in rows]


def workbook(*rows):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Cover sheet"])
    sheet = book.create_sheet("Harga")
    for row in rows:
        sheet.append(row)
    book.save(stream)
    return stream.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings(encoding, line_end):
    assert read(CLEAN.replace("\n", line_end).encode(encoding)) == EXPECTED


@pytest.mark.parametrize(
    "text",
    [
        "Uraian;Panjang;Harga\nBéton;1,5;Rp 17.800,00\nPipe;12;Rp. 1.250.000,-\n",
        "HARGA, 2026\n\nNo;URAIAN;Panjang (cm);Harga (Rp)\n1;Béton;150;17.800\n;;;\n2;Pipe;1200;1.250.000\n",
        "sep=;\nitem;length;price\nBéton;1,500;17.800\nPipe;12,0;1.250.000\n",
        "price\tlength_mm\titem\n17800\t1500\tBéton\n1250000\t12000\tPipe\n",
        'item,length,price\n,(cm),\nBéton,150,"17,800.00"\nitem,length,price\n Pipe , 12 m ,1250000,,\n',
    ],
)
def test_as_people_save_them(text):
    assert read(text) == EXPECTED


def test_workbook():
    rows = ["Title"], [], ["Uraian", "Panjang", "Harga"], ["Béton", 1.5, "Rp 17.800"], ["Pipe", 12, 1250000]
    assert read(workbook(*rows)) == EXPECTED


def test_a_number_cell_is_never_ambiguous():
    assert read(workbook(["item", "length", "price"], ["a", 1.125, 1.125])) == [("a", 1.125, 1.125)]


@pytest.mark.parametrize(
    ("data", "words"),
    [
        ("item;length (mm);price\na;1.500;5\n", r"list.csv: cell B2 \(length \(mm\)\).*write 1.5 or 1500"),
        ("item,length,price\na,0.5,17.800\n", r"cell C2 \(price\).*ambiguous"),
        ("item,length,price\n\na,two,5\n", "cell B3.*not a length"),
        ("length,item,price\n#REF!,a,1\n", "cell A2"),
        ("item,length,price\na,1,\n", "cell C2.*empty"),
        ("item,length,price\na,1,5,17800\n", "row 2.*decimal comma"),
        ("item,length (kg),price\na,1,5\n", "not a unit of length"),
        ("item,length,price,harga\na,1,5,6\n", "same column"),
        ("item,length\na,1\n", '"price" or "harga"'),
        ("item,length,price\n", "no rows"),
        ("", "the file is empty"),
        (b"\xd0\xcf\x11\xe0 old", "save it as .xlsx"),
        (b"PK\x03\x04 broken", "cannot be read"),
        (bytes(range(256)), "not a text file"),
        (workbook(["item", "length", "price"], ["a", datetime(2026, 5, 1), 1]), "sheet Harga, cell B2.*date"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "bytes",
)
def test_messages(data, words):
    with pytest.raises(InputError, match=words):
        read(data)


def test_limits():
    with pytest.raises(InputError, match="rows in a table"):
        read(CLEAN + "\n" * limits.TABLE_ROWS.most)
    stream = io.BytesIO()
    with (
        zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book,
        book.open("a", "w") as part,
    ):
        for _ in range(limits.UNPACKED_BYTES.most // 10**6 + 1):
            part.write(bytes(10**6))
    with pytest.raises(InputError, match="unpacked workbook"):
        read(stream.getvalue())


@pytest.mark.parametrize("label", ["Total", "JUMLAH:", "Sub total"])
def test_a_row_of_totals_is_not_an_item(label):
    assert read(f"{CLEAN}{label},13.5,1267800\n") == EXPECTED


def test_a_row_of_units_may_have_dashes():
    columns = (Column("depth", (), units.LENGTH, "m"), Column("qc", (), units.STRESS, "MPa"))
    (row,) = read_table(UserFile("log.csv", b"depth,qc\ncm,-\n20,5\n"), columns)
    assert (row.number("depth"), row.number("qc")) == pytest.approx((0.2, 5e3))


@pytest.mark.parametrize(
    ("word", "encoding"),
    [
        ("Глина", "cp1251"),
        ("粉质黏土", "gbk"),
        ("シルト", "shift_jis"),
        ("점토", "cp949"),
        ("Песок", "cp866"),
    ],
)
def test_another_code_page_is_questioned_at_its_line(word, encoding):
    with pytest.raises(InputError, match=r"log.csv: line 2: .*UTF-8"):
        UserFile("log.csv", f"depth,n,soil\r\n2,5,{word}".encode(encoding)).text()


def test_western_text_is_not_mistaken_for_another_code_page():
    text = "“Été” — créée, fundação, 2×Ø10, ±5°, kg/m², ƒ’c, ××××"
    assert UserFile("log.csv", text.encode("cp1252")).text() == text
