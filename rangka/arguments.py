"""The arguments that every study takes: a project, a folder and a language."""

import os
from pathlib import Path

from catalogs.errors import InputError
from experiments.loading import load_project
from structure.project.schema import Project

Location = str | os.PathLike[str]
Source = Project | Location
LANGUAGES = ("en", "id")


def as_project(source: Source) -> Project:
    if isinstance(source, Project):
        return source
    if not isinstance(source, str | os.PathLike):
        cure = "give a path, an example's name, or what `rangka.load` returns"
        raise InputError(f"a {type(source).__name__} is not a project; {cure}")
    return load_project(source)


def output_folder(out: Location | None, lang: str, resume: bool = False) -> Path | None:
    if lang not in LANGUAGES:
        raise InputError(f"{lang!r} is not one of {', '.join(LANGUAGES)}", "--lang")
    if resume and out is None:
        raise InputError("name the folder of the run to take up, with --out", "--resume")
    return None if out is None else Path(out)
