"""`[tool.annotag]`. setuptools calls this for every project, so most are left alone."""

import sys
from pathlib import Path

from setuptools import Distribution

from .version import version_of

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib


def set_version(distribution: Distribution) -> None:
    try:
        pyproject = tomllib.loads(Path("pyproject.toml").read_text("utf-8-sig"))
        options = pyproject["tool"]["annotag"]
    except (OSError, ValueError, KeyError):
        return
    # setuptools would later put either of these in the place of the tag's version.
    dynamic = pyproject["tool"].get("setuptools", {}).get("dynamic", {})
    if "version" in pyproject.get("project", {}) or "version" in dynamic:
        sys.exit(
            "annotag: error: pyproject.toml has a version besides [tool.annotag]\n"
            "Remove it from [project] or [tool.setuptools.dynamic], "
            'and have dynamic = ["version"] under [project].'
        )
    distribution.metadata.version = version_of(Path.cwd(), options)
