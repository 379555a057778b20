"""A project file's TOML, with the cure for each mistake that people make in typing it."""

import re
import tomllib
from typing import Any

from catalogs.errors import InputError

_STRING = r'"""(?:\\.|[^\\])*?"""|"(?:\\.|[^"\\])*"|' + r"'''.*?'''|'[^']*'"
# Strings and comments are matched only to be passed over.
_LISTS_OF_NUMBERS = re.compile(rf"{_STRING}|#[^\n]*|(\[[-+\d\s,.]*\])", re.DOTALL)


def parse_toml(text: str) -> dict[str, Any]:
    try:
        document = tomllib.loads(text)
    except RecursionError:
        raise InputError("brackets are nested too deeply; look for unclosed ones") from None
    except ValueError as error:
        found = re.search(r" \(at line (\d+), column \d+\)", str(error))
        if not found:
            raise InputError(
                f"this is not valid TOML ({error}); look for an unclosed quote or bracket"
            ) from None
        line = text.split("\n")[int(found[1]) - 1].strip()
        message = f"cannot read `{line[:80]}`; {_toml_cure(line, str(error)[: found.start()])}"
        raise InputError(message, f"line {found[1]}") from None
    _refuse_decimal_commas(text)
    return document


def _refuse_decimal_commas(text: str) -> None:
    """[4, 3,5, 3,5] is valid TOML, for five storeys where three were meant."""
    for listed in _LISTS_OF_NUMBERS.finditer(text):
        numbers = listed[1] or ""
        if re.search(r", +\d", numbers) and (pair := re.search(r"(?<![\d.])\d+,\d+(?![\d.])", numbers)):
            line = text.count("\n", 0, listed.start() + pair.start()) + 1
            cure = f"write {pair[0].replace(',', '.')}, or put a space after every comma"
            raise InputError(f'"{pair[0]}" may be one number or two; {cure}', f"line {line}")


def _toml_cure(line: str, reason: str) -> str:
    value = line.partition("=")[2].partition("#")[0].strip()
    if re.search("[“”‘’]", line):
        return 'use straight quotes (") instead of curly ones'
    if "overwrite" in reason or "twice" in reason:
        return "this key or table is given twice; delete one, or use [[double brackets]] for a list of tables"
    if "\\" in value:
        return "write paths with forward slashes"
    if re.fullmatch(r"-?\d+,\d+", value):
        return f"write {value.replace(',', '.')}, with a decimal point"
    if value.startswith("[") and ";" in value:
        return "separate values with commas, and use decimal points"
    if re.fullmatch(r"\w[^\"'\[{]*", value):
        return f'put the value in quotes: "{value}"'
    return f"it is not valid TOML ({reason.lower()})"
