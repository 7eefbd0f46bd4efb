"""What has changed since a saved result."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from reltool.assessment.classes import REMEDIES
from reltool.files import FORMAT, MEGABYTE, Json, decode, file_error, read_bytes

_NOTICEABLE = 0.005  # in β


@dataclass(frozen=True)
class Shift:
    """Before and after. A member that is absent on one side has no β there, and the class "absent"."""

    member: str
    classes: tuple[str | None, str | None]
    actions: tuple[str | None, str | None]
    betas: tuple[float | None, float | None]
    worse: bool


@dataclass(frozen=True)
class Changes:
    members: tuple[Shift, ...]
    inputs: dict[str, str]  # changed, added or removed
    same_period: bool
    is_new: bool  # the baseline does not have this structure

    @property
    def worse(self) -> bool:
        return any(shift.worse for shift in self.members)


def read_baseline(path: Path) -> dict[str, Json]:
    """The saved results by spec."""
    try:
        saved = json.loads(decode(read_bytes(path, 1000 * MEGABYTE), path))
        if saved["format"] > FORMAT:
            raise file_error(path, "was saved by a later reltool; upgrade this one", line=1)
        records = [
            record
            for record in saved.get("structures", [saved])
            if "members" in record or saved["kind"] != "estate"
        ]
        for record in records:
            compare(record, record)  # which reads all that will be needed
        return {record["inputs"][0]["file"]: record for record in records}
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        raise file_error(
            path,
            "is no saved assessment; name a file from reports/, or the output of `assess --json`",
            getattr(error, "lineno", 1),
        ) from None


def compare(old: Json | None, new: Json) -> Changes:
    """Without `old`, the structure is new to the baseline. Where the periods differ, the annual β is
    compared."""
    before, after = (
        {member["id"]: member for member in record["members"]} if record else {} for record in (old, new)
    )
    same_period = old is None or old["targets"]["period"] == new["targets"]["period"]
    absent: dict[str, Any] = {"class": "absent", "action": "none", "beta": None, "beta_annual": None}
    key = "beta" if same_period else "beta_annual"
    shifts = []
    for name in dict.fromkeys([*after, *before]):
        was, now = before.get(name, absent), after.get(name, absent)
        ranks = [REMEDIES.index(side["action"]) if side["action"] else len(REMEDIES) for side in (was, now)]
        moved = now[key] - was[key] if None not in (was[key], now[key]) else 0
        if was["class"] != now["class"] or ranks[0] != ranks[1] or abs(moved) > _NOTICEABLE:
            worse = ranks[1] > ranks[0] or moved < -_NOTICEABLE
            shifts.append(
                Shift(
                    name,
                    (was["class"], now["class"]),
                    (was["action"], now["action"]),
                    (was[key], now[key]),
                    worse,
                )
            )
    hashes = [
        {file["file"]: file["sha256"] for file in record["inputs"]} if record else {} for record in (old, new)
    ]
    inputs = {
        name: "added" if name not in hashes[0] else "removed" if name not in hashes[1] else "changed"
        for name in hashes[1] | hashes[0]
        if hashes[0].get(name) != hashes[1].get(name)
    }
    if old and old["version"] != new["version"]:
        inputs["reltool"] = f"changed from {old['version']} to {new['version']}"
    return Changes(tuple(sorted(shifts, key=lambda shift: not shift.worse)), inputs, same_period, old is None)
