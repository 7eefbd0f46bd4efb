"""kind: zones"""

from pydantic import Field

from reltool.spec.fields import LibraryFile, Metres, Text, Years


class ZonesSpec(LibraryFile):
    verified: bool = False
    return_period: Years | None = None
    highest: Metres | None = None
    """The altitude up to which the rules hold."""
    zones: dict[str, Text] = Field(min_length=1)
    """Ground snow in kN/m2, as a formula in the altitude A in m."""
