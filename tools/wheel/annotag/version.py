"""The version that a build gets, whichever back end asks."""

import json
import subprocess
import sys
from email.parser import BytesHeaderParser
from pathlib import Path
from typing import Any

from .program import command, environment

CANNOT_ANSWER = 3
PRETEND = "To give the version yourself, set ANNOTAG_PRETEND_VERSION."


def version_of(project: Path, options: dict[str, Any]) -> str:
    words = [*command(), "version", "--style=pep440", "--json", "--for=pyproject.toml"]
    for key, value in options.items():
        if key == "package" and isinstance(value, str):
            words.append(f"--package={value}")
        elif key == "no-local" and isinstance(value, bool):
            words += ["--no-local"] if value else []
        else:
            sys.exit(
                f"annotag: error: cannot use {key} = {value!r} in pyproject.toml\n"
                'There are package = "NAME" and no-local = true.'
            )
    # An sdist has no repository, and keeps the version that it was made with.
    if (project / "PKG-INFO").is_file():
        metadata = BytesHeaderParser().parsebytes((project / "PKG-INFO").read_bytes())
        if version := metadata["Version"]:
            return version
    run = subprocess.run(
        words, cwd=project, env=environment(), stdout=subprocess.PIPE, check=False
    )
    if run.returncode:  # annotag has said why.
        sys.exit(PRETEND if run.returncode == CANNOT_ANSWER else run.returncode)
    answer = json.loads(run.stdout)
    if answer["tag"] is None:
        sys.exit(
            "annotag: error: this commit has no release to take its version from\n"
            "Run `git fetch --tags`, or make the first with `annotag release`.\n"
            + PRETEND
        )
    return str(answer["version"])
