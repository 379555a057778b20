import pickle

import pytest

from catalogs import limits
from catalogs.errors import InputError
from experiments.examples import example_names, example_path, list_examples
from experiments.loading import change_project, load_project, parse_project

OFFICE = example_path("office").read_text("utf-8")


@pytest.mark.parametrize("name", example_names())
def test_examples_load_and_can_be_sent_to_workers(name):
    project = load_project(name)
    assert project.name == list_examples()[name]
    assert pickle.loads(pickle.dumps(project)) == project


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_project_saved_on_windows(tmp_path, encoding):
    folder = tmp_path / "Proyek Café 2"
    (folder / "data tanah").mkdir(parents=True)
    (folder / "data tanah" / "bor é.csv").write_bytes(b"Kedalaman;N\r\n30;20\r\n")
    text = OFFICE.replace("kg/m2", "KG/m²").replace("[site]", "[Site]").replace('"EBF"', '"srbe"')
    text = text.replace('class = "SD"', r"Boring = 'data tanah\bor é.csv'").replace("0.7 m", "70,0 cm")
    (folder / "kantor.toml").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    project, clean = load_project(folder / "kantor.toml"), load_project("office")
    assert (project.floors, project.seismic, project.site.site_class) == (clean.floors, clean.seismic, "SD")
    assert project.bracing[0].link == pytest.approx(0.7)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("live_in_mass", "live_mass", 'seismic.live_mass: unknown key; did you mean "live_in_mass"?'),
        ("[[floor]]", "[[flor]]", 'flor: unknown key; did you mean "floor"?'),
        ('"330 kg/m2"', '"240 kPa"', "floor.1.live: 240 kPa is not plausible"),
        ('"330 kg/m2"', '"240 kPa"', 'did you mean "240 kg/m2"?'),
        ('"330 kg/m2"', '"2.4 kg/m2"', 'did you mean "2.4 kPa"?'),
        ('"330 kg/m2"', "330", "floor.1.live: 330 needs a unit"),
        ('"1225 kg/m"', '"1.225 kg/m"', 'floor.1.edge: "1.225" is ambiguous'),
        ('"1225 kg/m"', '"12 kPa"', 'floor.1.edge: "kPa" is not a unit of line load'),
        ('"120 mm"', "12", 'did you mean "12 cm"?'),
        ("x = [5, 5,", "x = [5, 6000,", "grid.x.2: 6000 m is not plausible"),
        ("x = [5, 5,", "x = [5, 6000,", 'did you mean "6000 mm"?'),
        ("x = [5, 5,", "x = [5, 600,", 'did you mean "600 cm"?'),
        ('"120 mm"', "120", 'did you mean "120 mm"?'),
        ("x = [5, 5,", 'x = ["101 x 5",', "grid.x: 101 bays in one direction is past the limit of 100"),
        ('"30 MPa"', '"300 MPa"', 'did you mean "300 kg/cm2"?'),
        ('"BJ37"', '"BJ38"', "materials.steel: unknown steel grade"),
        ('"EBF"', '"EFB"', 'seismic.system: "EFB" is not known; use one of SMF'),
        ('"SD"', '"SF"', "site.class: class SF needs a site-specific study"),
        ("s1 = 0.233", "", "site.s1: this key is missing"),
        ("ss = 0.582", "ss = nan", "site.ss"),
        ("ss = 0.582", "ss = 0,582", "line 13: cannot read `ss = 0,582`; write 0.582, with a decimal point"),
        ('"120 mm"', "120 mm", 'put the value in quotes: "120 mm"'),
        ('"SD"', "“SD”", "straight quotes"),
        ("live_in_mass = 0.3", "live_in_mass = 30", "seismic.live_in_mass: 30 is too large; give at most 1"),
        ("composite = true", "composite = 7", "floor.1.composite: 7 is not true or false"),
        ('storeys = "1-3"', 'storeys = "3-1"', 'group.K1.storeys: "3-1" is not a range'),
        ('name = "KE1"', 'name = "K1"', 'group: "K1" is the name of 2 tables'),
        ('link = "0.7 m"', "", "bracing.1.link: eccentric bracing needs"),
        ("format = 1", "format = 2", "format: this version reads format 1"),
        ('class = "SD"', 'boring = "b.csv"', 'site.boring: the file "b.csv" did not come with the project'),
    ],
)
def test_one_message_names_file_key_and_cure(old, new, message):
    with pytest.raises(InputError) as caught:
        parse_project(OFFICE.replace(old, new, 1), name="kantor.toml")
    assert str(caught.value).startswith("kantor.toml: ")
    assert message in str(caught.value)


def test_text_can_read_only_the_files_given(tmp_path):
    (tmp_path / "b.csv").write_text("depth,n\n30,20\n", encoding="utf-8")
    with pytest.raises(InputError, match="did not come with the project"):
        parse_project(OFFICE, changes={"site.boring": str(tmp_path / "b.csv")})


def test_missing_and_oversized_files(tmp_path):
    with pytest.raises(InputError, match='did you mean "office"'):
        load_project("ofice")
    (tmp_path / "big.toml").write_bytes(b"#" * (limits.PROJECT_BYTES.most + 1))
    with pytest.raises(InputError, match="past the limit"):
        load_project(tmp_path / "big.toml")


@pytest.mark.parametrize(
    "changes",
    [
        {"seismic.system": {"x": "SRBE", "y": "srpmk"}},
        {"seismic.system": ["EBF", "SMF"]},
        {"seismic.system_y": "SMF"},
        {"seismic": {"system_y": "special moment frame"}},
    ],
)
def test_a_system_for_each_direction(changes):
    seismic = parse_project(OFFICE, changes=changes).seismic
    assert (*seismic.system, seismic.live_in_mass) == ("EBF", "SMF", 0.3)


def test_dotted_keys():
    changes = {
        "grid.y": "5 × 4,5",
        "grid.x.2": 7,
        "floor.live": "3 kPa",
        "floor.2.edge": None,
        "group.K1.section": "K 588x300x12x20",
        "group.*.max_ratio": 0.9,
        "bracing.link": "1 m",
        "wind.speed": "40 m/s",
        "wind.drift_limit": "h/500",
    }
    project = change_project(load_project("office"), changes)
    assert (project.grid.x[:3], project.grid.y) == ((5, 7, 5), (4.5,) * 5)
    assert ([floor.live for floor in project.floors], project.floors[1].edge) == ([3, 3], 0)
    assert (project.groups[1].section, project.groups[-1].max_ratio) == ("K 588x300x12x20", 0.9)
    assert (project.bracing[0].link, project.wind.speed, project.wind.drift_limit) == (1, 40, 0.002)
    assert "# precast facade" in project.source.text


@pytest.mark.parametrize(
    ("key", "words"),
    [("group.K11.section", 'did you mean "K1"'), ("floor.3.live", "1 to 2"), ("site.ss.a", "single value")],
)
def test_wrong_dotted_keys(key, words):
    with pytest.raises(InputError, match=f"{key}.*{words}"):
        parse_project(OFFICE, changes={key: 1})


def test_an_alternative_brings_its_files_along():
    alternative = '[[alternative]]\nname = "Soft"\nsite.boring = "b.csv"\n"seismic.rho" = 1.3\n'
    project = parse_project(OFFICE + alternative, {"b.csv": b"depth,n\n30,5\n"})
    changed = change_project(project, project.alternatives[0].changes)
    assert (changed.site.boring.blows, changed.site.ss, changed.seismic.rho) == ((5,), 0.582, 1.3)


@pytest.mark.parametrize("storeys", ["[4, 3,5, 3,5, 3]", "[4, 3.5, 3,5, 3]"])
def test_decimal_commas_in_a_list_are_not_read_as_more_storeys(storeys):
    text = load_project("starter").source.text.replace("[4, 3.6, 3.6, 3.6]", storeys)
    with pytest.raises(InputError, match=r'line 7: "3,5" may be one number or two; write 3\.5'):
        parse_project(text)


@pytest.mark.parametrize("storeys", ["[4,3,3,3]", "[4.0,3.5, 3.5,3]", "[4, 3, 3, 3]  # not [4, 3,5]"])
def test_lists_that_leave_no_doubt_are_read(storeys):
    text = load_project("starter").source.text.replace("[4, 3.6, 3.6, 3.6]", storeys)
    assert len(parse_project(text.replace("a first project", "[4, 3,5]")).grid.storeys) == 4
