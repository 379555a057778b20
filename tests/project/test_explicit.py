import dataclasses
import io
import math

import numpy as np
import openpyxl
import pytest
import tomlkit
from pytest import approx

from catalogs.errors import InputError
from experiments.loading import parse_project
from structure.project.build import build_model
from structure.project.model import Case, Role
from tests.project import plans
from tests.project.plans import named, resultant

PORTAL = {
    "joints": [[1, 0, 0, 0], [2, 0, 0, 4], [3, 6, 0, 4], [4, 6, 0, 0]],
    "members": [[1, 2, "K"], [3, 2, "B", "top", "start"], [3, 4, "K"]],
    "supports": [[1, "fixed"], [4, "pinned"]],
    "loads": [
        {"case": "dead", "member": "top", "w": "3 kN/m", "w_end": "0 kN/m", "to": 3},
        {"case": "live", "member": "top", "p": "10 kN", "at": 1},
        {"case": "lateral", "joint": 2, "fx": "5 kN"},
    ],
}
CSV = {
    "joints": "Titik;X (mm);Z (mm)\n1;0;0\n2;0;4000\n3;6000;4000,4\n4;6000;0\n",
    "members": "Batang;Joint I;Joint J;Grup;Release\n;1;2;K\ntop;3;2;B;i\n;3;4;K\n",
    "supports": "Titik;Tumpuan\n1;Jepit\n4;Sendi\n",
    "loads": "Beban;Titik;Batang;w;w_end;to;P (N);at;Fx\nmati;;top;3;0;3\n"
    "hidup;;top;;;;10000;1\nlateral;2;;;;;;;5\n",
}


def build(files=None, roles=None, **frame):
    roles = roles or {"K": "column", "B": "beam"}
    groups = [{"name": name, "role": role, "choose": "WF"} for name, role in roles.items()]
    return build_model(
        parse_project(tomlkit.dumps({"format": 1, "frame": PORTAL | frame, "group": groups}), files)
    )


def assert_same(first, second):
    for part in ("joints", "members", "line_loads", "point_loads"):
        np.testing.assert_equal(*(dataclasses.asdict(getattr(model, part)) for model in (first, second)))
    np.testing.assert_equal(first.joint_loads, second.joint_loads)


def test_a_member_written_backwards_keeps_its_loads_and_hinge():
    built = build()
    assert resultant(built, Case.DEAD) == approx([4.5, 4.5 * 5, 0])
    assert resultant(built, Case.LIVE) == approx([10, 50, 0])
    assert built.members.pinned[named(built, "top")].tolist() == [False, True]
    assert built.members.xyz[named(built, "3-4"), :, 2].tolist() == [0, 4]


def test_a_plane_frame_is_held_out_of_its_plane():
    joints = build().joints
    assert joints.support[1].tolist() == [0, math.inf, 0, math.inf, 0, math.inf]
    assert joints.support[3, 4] == 0
    assert joints.level.tolist() == [0, 1, 1, 0]


def test_csv_and_one_workbook_give_the_inline_model():
    files = {f"{name}.csv": table.encode("utf-16") for name, table in CSV.items()}
    assert_same(build(files, **{name: f"{name}.csv" for name in CSV}), build())
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for name, table in reversed(CSV.items()):
        sheet = book.create_sheet(name)
        for line in table.splitlines():
            sheet.append([float(cell) if cell.isdigit() else cell for cell in line.split(";")])
    book.save(stream)
    assert_same(build({"frame.xlsx": stream.getvalue()}, **dict.fromkeys(CSV, "frame.xlsx")), build())


def test_y_may_be_up():
    assert_same(build(up="y", joints=[[name, x, z] for name, x, _, z in PORTAL["joints"]]), build())


def test_cutting_a_member_does_not_brace_it():
    joints = [*PORTAL["joints"], [5, 0, 0, 1], [6, 2, 0, 4], [7, 8, 0, 4]]
    members = [[1, 5, "K"], [5, 2, "K"], [2, 6, "B"], [6, 3, "B"], [4, 3, "K"], [3, 7, "B"]]
    built = build(joints=joints, members=members, loads=[]).members
    assert built.unbraced_minor.tolist() == [4, 4, 6, 6, 4, 2]
    assert built.unbraced_major.tolist() == [4, 4, 6, 6, 4, 4]
    assert built.span_length[[2, 3, 5]].tolist() == [6, 6, 4]


@pytest.mark.parametrize(
    "keys", [{"type": t} for t in ("X", "diagonal", "chevron")] + [{"type": "EBF", "link": 1}]
)
def test_a_grid_written_out_as_tables_has_the_same_bays(keys):
    grid = plans.model(x=[6, 5], storeys=[3, 4], bracing=[keys | {"bays": ["A/2-3", "1/B-A"]}])
    names, members = grid.joints.names, grid.members
    built = build(
        roles={Role(role).name: Role(role).name for role in members.role},
        joints=[[name, *at] for name, at in zip(names, grid.joints.xyz.tolist(), strict=True)],
        members=[
            [names[a], names[b], Role(r).name] for (a, b), r in zip(members.ends, members.role, strict=True)
        ],
        supports=[[names[joint]] for joint in np.flatnonzero(grid.joints.level == 0)],
        loads=[],
        diaphragms=True,
    )
    for part in ("bays", "braced_bays"):
        first, second = ({dataclasses.replace(b, name="") for b in getattr(m, part)} for m in (grid, built))
        assert first == second
    assert built.levels == grid.levels
    assert built.joints.level.tolist() == grid.joints.level.tolist()


@pytest.mark.parametrize(
    ("frame", "words"),
    [
        ({"joints": [*PORTAL["joints"], [5, 6, 0, 4]]}, '"3" and "5" coincide'),
        ({"joints": [*PORTAL["joints"], [4, 9, 0, 4]]}, '"4" is listed twice'),
        ({"joints": [*PORTAL["joints"], [5, 9, 0, 4]]}, 'no member meets joint "5"'),
        ({"joints": [[name, x, z] for name, x, _, z in PORTAL["joints"]]}, 'up = "y"'),
        ({"members": [*PORTAL["members"], [2, 9, "B"]]}, 'frame.members.2-9: there is no joint "9"'),
        ({"members": [*PORTAL["members"], [2, 3, "B"]]}, 'lies on "top"'),
        ({"members": [*PORTAL["members"], [1, 3, "X"]]}, r'no \[\[group\]\] "X"'),
        ({"loads": [{"case": "dead", "member": "top", "p": "1 kN", "at": 7}]}, "off the member"),
        ({"loads": [{"case": "dead", "joint": 2, "fy": "-1 kN"}]}, "out of the frame's plane"),
        ({"loads": [{"case": "dead", "member": "top", "w": 3}]}, "frame.loads.1.w: 3 needs a unit"),
        ({"levels": [3]}, "frame.levels: no free joint"),
        (
            {"files": {"j.csv": b"name,x,z\n1,0,0\n2,0,4\n3,6,\n4,6,0\n"}, "joints": "j.csv"},
            r"j.csv: cell C4 \(z\).*empty",
        ),
        (
            {"files": {"l.csv": b"case,member,merata\ndead,top,3\n"}, "loads": "l.csv"},
            "l.csv: cell B2.*no size; give w or p",
        ),
        (
            {"files": {"s.csv": b"joint,type\n1,glued\n"}, "supports": "s.csv"},
            r"s.csv: cell B2 \(type\).*fixed",
        ),
    ],
)
def test_messages(frame, words):
    with pytest.raises(InputError, match=words):
        build(**frame)


@pytest.mark.parametrize(
    ("table", "header", "slip", "meant"),
    [("members", "Release", "Releases", "pinned"), ("loads", "Fx", "Fx wind", "fx")],
)
def test_a_header_that_nearly_names_a_release_or_a_load_is_not_ignored(table, header, slip, meant):
    with pytest.raises(InputError, match=f'"{slip}" would be ignored; head it "{meant}"'):
        build({"t.csv": CSV[table].replace(header, slip).encode()}, **{table: "t.csv"})


def test_tables_exported_with_a_row_of_units_and_coordinates_twice():
    joints = "TABLE:  Joint Coordinates\nJoint,CoordSys,XorR,Z,GlobalX,GlobalZ\nText,Text,m,m,m,m\n"
    joints += "".join(f"{name},GLOBAL,{x},{z},{x},{z}\n" for name, x, _, z in PORTAL["joints"])
    members = CSV["members"].replace("Release\n", "Release\nText;Text;Text;Text;Text\n")
    files = {"j.csv": joints.encode(), "m.csv": members.encode()}
    assert_same(build(files, joints="j.csv", members="m.csv"), build())


def test_coordinates_in_centimetres_are_questioned():
    with pytest.raises(InputError, match=r"400 m is not plausible; .* cm"):
        build(joints=[[name, 100 * x, 0, 100 * z] for name, x, _, z in PORTAL["joints"]])
