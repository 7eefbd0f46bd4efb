"""Connections that SAP2000 makes when it analyses a model, and that no table lists."""

import numpy as np

from reltool.arrays import floats
from reltool.formats.sap2000.model import Model
from reltool.formats.sap2000.omissions import Omissions
from reltool.formats.sap2000.records import Tables, assigned

_MERGE_TOLERANCE = 1e-3  # m, SAP2000's default


def survey_meshing(tables: Tables, model: Model, metre: float, omissions: Omissions) -> None:
    """By default a frame is joined to every joint that lies on it, not only to its two ends."""
    settings = assigned(tables.get("FRAME AUTO MESH ASSIGNMENTS", []), "Frame", model.frames)
    meshed = {name: record for name, record in settings.items() if record.flag("AutoMesh", default=True)}
    crossing = sum(record.flag("AtFrames") for record in meshed.values())
    omissions.count("frame| set to be joined to any frame crossed", crossing)

    stated = (record.size("MergeTol", 0) * metre for record in tables.get("PREFERENCES - DIMENSIONAL", []))
    tolerance = max(stated, default=0) or _MERGE_TOLERANCE
    in_use = {joint for frame in model.frames.values() for joint in frame.ends}
    in_use |= model.restraints.keys() | {load.joint for load in model.joint_loads}
    points = floats([model.joints[joint] for joint in in_use])
    longest = int(np.ptp(points, axis=0).argmax())
    points = points[points[:, longest].argsort()]
    positions = points[:, longest].copy()

    for name, frame in model.frames.items():
        if name in settings and not (name in meshed and meshed[name].flag("AtJoints", default=True)):
            continue
        a, b = (floats(model.joints[joint]) for joint in frame.ends)
        low, high = sorted((a[longest], b[longest]))
        near = points[positions.searchsorted(low - tolerance) : positions.searchsorted(high + tolerance)] - a
        shares = np.clip(near @ (b - a) / ((b - a) @ (b - a)), 0, 1)
        touching = np.linalg.norm(near - np.outer(shares, b - a), axis=1) < tolerance
        omissions.count("frame| joined to other joints than the two at the ends", int(touching.sum() > 2))
