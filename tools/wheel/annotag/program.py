"""The `annotag` command: the bundle, run by the Deno that PyPI has."""

import os
import subprocess
import sys
from importlib.metadata import files
from pathlib import Path

from deno import find_deno_bin  # type: ignore[import-untyped]


def command() -> list[str]:
    # find_deno_bin does not look in the environment of pip's isolated builds.
    listed = (f.locate() for f in files("deno") or [] if f.name in ("deno", "deno.exe"))
    deno = next(filter(os.path.isfile, listed), None) or find_deno_bin()
    here = Path(__file__).parent
    arguments = (here / "deno_arguments.txt").read_text().splitlines()
    return [os.path.normpath(deno), *arguments, str(here / "annotag.mjs")]


def environment() -> dict[str, str]:
    return {**os.environ, "DENO_NO_UPDATE_CHECK": "1"}


def main() -> None:
    words = [*command(), *sys.argv[1:]]
    if sys.platform == "win32":
        sys.exit(subprocess.call(words, env=environment()))
    os.execve(words[0], words, environment())
