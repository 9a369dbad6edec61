"""`source = "annotag"` under `[tool.hatch.version]`."""

from pathlib import Path

from hatchling.plugin import hookimpl
from hatchling.version.source.plugin.interface import VersionSourceInterface

from .version import version_of

HATCH_KEYS = ("source", "scheme", "validate-bump")


class AnnotagSource(VersionSourceInterface):
    PLUGIN_NAME = "annotag"

    def get_version_data(self) -> dict[str, str]:
        options = {k: v for k, v in self.config.items() if k not in HATCH_KEYS}
        return {"version": version_of(Path(self.root), options)}


@hookimpl
def hatch_register_version_source() -> type[AnnotagSource]:
    return AnnotagSource
