"""Structures from the keys of a spec, in kN and m, and their analysis."""

import json
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from reltool.analysis.linear import LinearForces
from reltool.analysis.paths import follow
from reltool.analysis.response import Response
from reltool.analysis.second_order import States
from reltool.loads.cases import stated_cases
from reltool.resolver.library import Library
from reltool.resolver.structure import resolve_skeleton
from reltool.spec.structure import StructureSpec

E = 2.1e8
G = E / 2.6
ONE = np.ones(1)


def spec_text(**keys):
    return json.dumps({"kind": "structure", "format": 1, **keys})


def section(area=5e-3, major=8e-5, minor=None, torsion=1e-6):
    return {
        "area": f"{1e6 * area} mm2",
        "inertia_y": f"{1e12 * major} mm4",
        "inertia_z": f"{1e12 * (minor or major)} mm4",
        "torsion_constant": f"{1e12 * torsion} mm4",
        "section_modulus": "500000 mm3",
        "shear_area": "1000 mm2",
        "thickness": "10 mm",
    }


def joining(*names, **keys):
    """Members that are named after their nodes, as A-B."""
    return {name: {"nodes": name.split("-"), **keys} for name in names}


def skeleton_of(defaults=None, **keys):
    with TemporaryDirectory() as folder:
        path, library = Path(folder) / "frame.yaml", Library(())
        defaults = {"steel": "S235", "section": section()} | (defaults or {})
        path.write_text(spec_text(defaults=defaults, **keys), encoding="utf-8")
        return resolve_skeleton(library.open(path, StructureSpec, partly=True), library)


def analysed(**keys):
    """To first order. The cases come in the order of their first loads."""
    skeleton = skeleton_of(**keys)
    return LinearForces(skeleton, list(stated_cases(skeleton).values()), each_alone=True)


def at_node(linear, values, node):
    return values[..., linear.loaded.geometry.nodes.index(node), :]


def movement(linear, node, movements=None):
    """Along x, y and z and about them: at the end of a path, or else under the first case."""
    loaded = linear.loaded
    return at_node(linear, loaded.frame.at_nodes(loaded.movements if movements is None else movements), node)[
        0
    ]


def reaction(linear, node):
    return at_node(linear, linear.loaded.reactions, node)[0]


def path_of(linear, reach=1.0, lean=0.0):
    """The load path of the only case, up to `reach` times its loads."""
    loaded = linear.loaded
    taut = np.ones((1, len(loaded.geometry.members)), dtype=bool)
    return follow(loaded.elastic, States(loaded.loads, np.array([[lean, 0.0]]), taut), reach * ONE)


def deformed_forces(linear, member, factor=1.0, reach=None, lean=0.0):
    """Along the member's run under the only case, with the structure leaning to the right."""
    response = Response(linear, np.eye(1), lean, (reach or factor) * ONE)
    return response.track(member).at(np.array([0]), factor * ONE)[0]


def braced_truss(panels, rng=None, crossed=True):
    """Node 2i is at the bottom of post i, and 2i + 1 at its top. Pinned at both ends if crossed.

    It is made without a spec, which at thousands of members takes longer to read than to analyse.
    """
    points = np.array([[2.0 * i, 0, height] for i in range(panels + 1) for height in (0, 2)])
    if rng:
        points[:, ::2] += rng.uniform(-0.4, 0.4, (len(points), 2))
    ends = [(2 * i, 2 * i + 1) for i in range(panels + 1)]
    for a in range(0, 2 * panels, 2):
        ends += [(a, a + 2), (a + 1, a + 3), (a, a + 3)]
        if crossed:
            ends.append((a + 1, a + 2))
    held = np.zeros((len(points), 6), dtype=bool)
    held[0, ::2], held[-2, ::2] = (True, True, False), (crossed, True, False)

    one_bar = skeleton_of(
        nodes={"A": [0, 0], "B": [2, 0]},
        supports={"A": "pin"},
        members=joining("A-B"),
        loads=[{"node": "B", "right": 1}],
    )
    names = tuple(f"M{at}" for at in range(len(ends)))
    by_member = ("fixity", "tension_only", "rotation", "top_side")
    geometry = replace(
        one_bar.geometry,
        nodes=tuple(f"N{at}" for at in range(len(points))),
        members=names,
        points=points,
        ends=np.array(ends),
        held=held,
        springs=np.zeros(held.shape),
        **{key: getattr(one_bar.geometry, key).repeat(len(ends), axis=0) for key in by_member},
    )
    members = tuple(replace(one_bar.members[0], id=name) for name in names)
    return replace(one_bar, geometry=geometry, members=members)


def truss_in_pynite(model, truss, at_nodes):
    """The axial forces of a plane truss, from an empty model."""
    geometry = truss.geometry
    model.add_material("steel", E, G, 0.3, 0)
    for name, point, held, load in zip(geometry.nodes, geometry.points, geometry.held, at_nodes, strict=True):
        model.add_node(name, point[0], point[2], 0)
        model.def_support(name, bool(held[0]), bool(held[2]), True, True, True, True)
        model.add_node_load(name, "FX", load[0])
        model.add_node_load(name, "FY", load[2])
    for name, (start, end), bar in zip(geometry.members, geometry.ends, truss.bars, strict=True):
        model.add_section(name, bar.section.area / 1e6, 1e-6, 1e-6, 1e-6)
        model.add_member(name, geometry.nodes[start], geometry.nodes[end], "steel", name)
        model.def_releases(name, Ryi=True, Rzi=True, Ryj=True, Rzj=True)
    model.analyze_linear(check_stability=False)
    return [-model.members[name].axial(0) for name in geometry.members]  # it counts compression positive
