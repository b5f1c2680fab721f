"""The attributes by which a picture colours and names its vertices. This imports no matplotlib."""

from typing import NamedTuple


class Marking(NamedTuple):
    color_by: str | None = None
    label_by: str | None = None
