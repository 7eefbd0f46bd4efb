"""A template and its values, printed as self-contained HTML or as PDF."""

import base64
import contextlib
import io
import sys
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Any

import jinja2
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup

from reltool.errors import InputError, Place, Problem, printable
from reltool.files import OUTPUT_MARK, bundled, shown
from reltool.report.filters import FILTERS
from reltool.structure.sources import InputFile
from reltool.version import __version__

_PANGO_ADVICE = {
    "linux": "install it, "
    "as with `sudo apt install libpango-1.0-0 libpangoft2-1.0-0` or `sudo dnf install pango`",
    "darwin": "install it with `brew install pango`",
    "win32": "install MSYS2, and in it run `pacman -S mingw-w64-x86_64-pango`",
}
_FONT_FILES = {
    "DejaVuSans.ttf": "",
    "DejaVuSans-Bold.ttf": "font-weight: bold;",
    "DejaVuSans-Oblique.ttf": "font-style: italic;",
}


def data_url(content: bytes, media_type: str) -> str:
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"


@dataclass(frozen=True)
class Report:
    template: str
    values: dict[str, Any]
    inputs: tuple[InputFile, ...]
    folders: tuple[Path, ...]  # whose templates/ come before the bundled ones
    tables: dict[str, bytes] = field(default_factory=dict)  # attached beside the inputs

    def html(self) -> str:
        return self._render(for_pdf=False)

    def pdf(self) -> bytes:
        weasyprint = _weasyprint()
        from matplotlib import get_data_path  # ships DejaVu, which has Greek, Cyrillic and Polish letters

        fonts = {
            (Path(get_data_path()) / "fonts" / "ttf" / name).as_uri(): face
            for name, face in _FONT_FILES.items()
        }

        class OwnAssets(weasyprint.urls.URLFetcher):  # type: ignore[name-defined, misc]
            def fetch(self, url: str, headers: Any = None) -> Any:
                if url not in fonts and not url.startswith("data:"):
                    raise ValueError("a report loads nothing but its own assets")
                return super().fetch(url, headers)

        fetcher = OwnAssets()
        configuration = weasyprint.text.fonts.FontConfiguration()
        faces = "".join(
            f'@font-face {{ font-family: Report; src: url("{url}"); {face} }}' for url, face in fonts.items()
        )
        attachments = [
            weasyprint.Attachment(string=file.content, name=name, description=file.name)
            for name, file in _by_unique_name(self.inputs).items()
        ]
        attachments += [
            weasyprint.Attachment(string=content, name=name) for name, content in self.tables.items()
        ]
        pdf: bytes = weasyprint.HTML(string=self._render(for_pdf=True), url_fetcher=fetcher).write_pdf(
            stylesheets=[weasyprint.CSS(string=faces, font_config=configuration, url_fetcher=fetcher)],
            font_config=configuration,
            attachments=attachments,
            pdf_identifier=OUTPUT_MARK.encode(),
        )
        return pdf

    def _render(self, *, for_pdf: bool) -> str:
        folders = [*(folder / "templates" for folder in self.folders), bundled("templates")]
        loader = jinja2.ChoiceLoader(
            [
                jinja2.PrefixLoader({"bundled": jinja2.FileSystemLoader(folders[-1])}),
                jinja2.FileSystemLoader(folders),
            ]
        )
        environment = SandboxedEnvironment(
            loader=loader,
            autoescape=True,
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            finalize=_printable,
        )
        environment.filters |= FILTERS
        environment.globals["data_url"] = data_url
        common = {
            "for_pdf": for_pdf,
            "today": date.today(),
            "version": __version__,
            "mark": Markup(OUTPUT_MARK),
        }
        try:
            return environment.get_template(self.template).render(
                **self.values, **common, inputs=self.inputs, tables=self.tables
            )
        except (jinja2.TemplateError, TypeError, ValueError, ArithmeticError) as error:
            raise InputError(
                Problem(_template_place(error), f"the template fails ({error}); correct it")
            ) from None


def _printable(value: object) -> object:
    return printable(value) if type(value) is str else value


def _template_place(error: Exception) -> Place | None:
    import traceback

    frames = [
        frame
        for frame in traceback.extract_tb(error.__traceback__)
        if frame.filename.endswith((".html", ".css"))
    ]
    return Place(shown(Path(frames[-1].filename)), frames[-1].lineno or 0) if frames else None


def _by_unique_name(files: tuple[InputFile, ...]) -> dict[str, InputFile]:
    named: dict[str, InputFile] = {}
    for number, file in enumerate(files, 1):
        named[f"{number}-{file.path.name}" if file.path.name in named else file.path.name] = file
    return named


def _weasyprint() -> Any:
    try:
        with contextlib.redirect_stdout(io.StringIO()):  # it prints advice of its own on failure
            import weasyprint
            import weasyprint.text.fonts
            import weasyprint.urls
    except (OSError, ImportError):
        advice = _PANGO_ADVICE.get(sys.platform, _PANGO_ADVICE["linux"])
        raise InputError(
            Problem(None, f"a PDF needs the Pango library, which was not found; {advice}, or use --html")
        ) from None
    return weasyprint
