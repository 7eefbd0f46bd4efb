"""The files of a new project, with a way for its CI service to install this very reltool."""

import base64
import hashlib
import io
import json
import zipfile
from importlib import metadata
from pathlib import Path

from reltool.files import bundled
from reltool.version import __version__

# Hidden files are kept under plain names, which survive packaging.
_PLACES = {
    "pre-commit-config.txt": ".pre-commit-config.yaml",
    "workflow.txt": ".github/workflows/reltool.yml",
    "gitattributes.txt": ".gitattributes",
}


def starter_files() -> dict[str, bytes]:
    folder, files = bundled("templates") / "starter", dict[str, bytes]()
    origin = json.loads(metadata.distribution("reltool").read_text("direct_url.json") or "{}")
    if origin.get("url", "").startswith("https://") and "@" not in origin["url"] and "vcs_info" in origin:
        source = f"git+{origin['url']}@{origin['vcs_info']['commit_id']}"
    else:  # a runner cannot reach a path on this machine, so the project takes a copy
        source = f"tools/reltool-{__version__}-py3-none-any.whl"
        files[source] = _wheel()
    for path in sorted(path for path in folder.rglob("*") if path.is_file()):
        name = path.relative_to(folder).as_posix()
        files[_PLACES.get(name, name)] = path.read_bytes().replace(b"SOURCE", source.encode())
    return files


def _wheel() -> bytes:
    package = Path(__file__).parent
    installed = metadata.distribution("reltool")
    info = f"reltool-{__version__}.dist-info"
    files = {
        f"reltool/{path.relative_to(package).as_posix()}": path.read_bytes() for path in package.rglob("*.py")
    }
    for name in ("codes", "templates", "specs/sites"):
        found = (path for path in bundled(name).rglob("*") if path.is_file())
        files |= {
            f"reltool/bundled/{name}/{path.relative_to(bundled(name)).as_posix()}": path.read_bytes()
            for path in found
        }
    files |= {
        f"{info}/{name}": (installed.read_text(name) or "").encode()
        for name in ("METADATA", "WHEEL", "entry_points.txt")
    }
    digests = {
        name: base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
        for name, content in files.items()
    }
    record = "".join(
        f"{name},sha256={digest},{len(files[name])}\n" for name, digest in sorted(digests.items())
    )
    wheel = io.BytesIO()
    with zipfile.ZipFile(wheel, "w") as archive:
        for name, content in sorted(
            {**files, f"{info}/RECORD": f"{record}{info}/RECORD,,\n".encode()}.items()
        ):
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return wheel.getvalue()
