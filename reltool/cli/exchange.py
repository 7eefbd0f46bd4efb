"""reltool forces, import and export"""

from pathlib import Path
from typing import Annotated

import typer

from reltool.cli import workspace
from reltool.cli.console import (
    AsJson,
    Force,
    StructureFile,
    measured,
    number,
    print_json,
    print_table,
    say,
    warn,
    wrote,
)
from reltool.errors import Place, listing, suggestion
from reltool.files import file_error, shown, write_whole

_FORCES_ONLY = (
    "The model holds what forces depend on, and no more. Joints, bows, holes, restraints, thin plates, "
    "rust and the factors on the roof's snow stay in the spec, so assess that, and not an import of this."
)
_HEADINGS = {
    "axial": "axial, kN",
    "shear": "shear, kN",
    "moment": "moment, kNm",
    "minor_shear": "minor\nshear, kN",
    "minor_moment": "minor\nmoment, kNm",
    "torque": "torque, kNm",
}


def forces(spec: StructureFile, as_json: AsJson = False) -> None:
    """Print each member's largest axial force and moment, by load case."""
    from reltool.exchange.cases import cases_by_part, largest_forces
    from reltool.report.sentences import sentences

    found: dict[str, dict[str, dict[str, float]]] = {}
    path, warnings = workspace.find_spec(spec), list[str]()
    for part, loaded in cases_by_part(path).items():
        by_case, remarks = largest_forces(loaded)
        warnings += sentences(remarks)
        for case, members in by_case.items():
            found.setdefault(case, {}).update(
                {f"{part}/{name}" if part else name: row for name, row in members.items()}
            )
    if not found:
        raise file_error(
            path,
            "has no load case to analyse; give members `nodes` and a `roof` or `loads`, "
            "or a table of `forces`",
        )
    if as_json:
        print_json({"cases": found, "warnings": warnings})
    else:
        for case, rows in found.items():
            say(f"\n{case}", "bold")
            print_table(
                ["member", *(_HEADINGS[key] for key in next(iter(rows.values())))],
                ([name, *map(number, row.values())] for name, row in rows.items()),
            )
        say(
            "\nTension is positive, and so is a moment that compresses the top. "
            "Cases snow-… and wind-… are of 1 kN/m2."
        )
    warn(warnings)


def import_(
    model: Annotated[Path, typer.Argument(help="A SAP2000 .s2k or .$2k file.")],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="The spec to write; by default in this folder.")
    ] = None,
    as_json: AsJson = False,
    force: Force = False,
) -> None:
    """Write a spec from a SAP2000 model, and list what is still to be given."""
    from textwrap import fill

    from reltool.exchange.to_spec import imported
    from reltool.formats.sap2000.reader import read_model
    from reltool.spec.writing import spec_text

    found = imported(read_model(model), model.stem)
    output = output or Path(f"{model.stem}.yaml")
    lists = {
        "Unsupported, so the spec has sections and lengths only, "
        "and takes its forces from a force table:": found.unsupported,
        "You must still give:": found.to_give,
        "Not carried over:": found.left_out,
    }
    text = "\n".join(
        f"{title}\n"
        + "\n".join(fill(item, 76, initial_indent="- ", subsequent_indent="  ") for item in items)
        for title, items in lists.items()
        if items
    )
    write_whole(output, spec_text("structure", found.content, f"From {model.name}.\n{text}"), force=force)
    if as_json:
        print_json(
            {
                "spec": shown(output),
                "unsupported": found.unsupported,
                "to_give": found.to_give,
                "left_out": found.left_out,
            }
        )
    else:
        say(text)
    wrote(shown(output))


def export(
    source: Annotated[
        Path, typer.Argument(help="A spec to write as .s2k, or an .s2k whose snow is to be changed.")
    ],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="The file to write; by default in reports/.")
    ] = None,
    part: Annotated[str | None, typer.Option(help="Which part of a spec that has several.")] = None,
    case: Annotated[list[str] | None, typer.Option(help="A load pattern of the .s2k that is snow.")] = None,
    was: Annotated[
        str | None, typer.Option(help="The ground snow that those loads stand for, or its site.")
    ] = None,
    site: Annotated[str | None, typer.Option(help="The new site, or its ground snow.")] = None,
    code: Annotated[
        str | None,
        typer.Option(help="Take each site's ground snow for this code, and not its own 50-year value."),
    ] = None,
    force: Force = False,
) -> None:
    """Write a structure as a SAP2000 .s2k, or rewrite the snow of an .s2k for another site."""
    if source.suffix.lower() in (".s2k", ".$2k"):
        from reltool.formats.sap2000.rescale import rescaled

        if not (case and was and site and output):
            raise typer.BadParameter("to change a model's snow, give --case, --was, --site and -o")
        old = _ground_snow(was, code, "--was")
        new = _ground_snow(site, code, "--site")
        content, count = rescaled(source, case, new / old)
        say(
            f"{count} loads of {listing(case)} are multiplied by {new / old:.4f}, "
            f"from {old:.3f} to {new:.3f} kN/m2 on the ground."
        )
    else:
        from reltool.exchange.cases import cases_by_part
        from reltool.exchange.to_model import exported
        from reltool.formats.sap2000.writer import model_text

        if case or was or site or code:
            raise typer.BadParameter(
                "--case, --was, --site and --code are for an .s2k file; leave them out for a spec"
            )
        path = workspace.find_spec(source)
        parts = cases_by_part(path)
        if (part or "") not in parts:
            raise file_error(
                path, f"name one of its parts with --part; {suggestion(part or '', filter(None, parts))}"
            )
        loaded = parts[part or ""]
        if loaded.skeleton.geometry is None:
            raise file_error(path, "has no geometry to export; give its members `nodes`")
        content = model_text(exported(loaded, loaded.skeleton.geometry))
        output = output or workspace.REPORTS / f"{path.stem}.s2k"
        warn([_FORCES_ONLY])
    write_whole(output, content, force=force)
    wrote(shown(output))


def _ground_snow(text: str, code: str | None, option: str) -> float:
    from reltool.resolver.code import ground_snow
    from reltool.resolver.library import Library
    from reltool.resolver.site import is_a_number, resolve_site
    from reltool.spec.code import CodeSpec
    from reltool.spec.site import SiteSpec

    if is_a_number(text):
        if not (load := measured(text, "kN/m2", option, named=False)):
            raise typer.BadParameter("a ground snow must be above zero", param_hint=option)
        return load
    library = Library.around(Path("here"))
    found = resolve_site(library.refer(text, Place(option), "", SiteSpec), library)
    if code is None:
        return float(found.site.snow.return_level(50))
    return ground_snow(found, library.refer(code, Place("--code"), "", CodeSpec), library, Place(option))[0]
