"""Gathers the notebooks and the manual, and has Sphinx make them into one book."""

import os
import re
import subprocess
import sys
from pathlib import Path

import nbformat
from layout import NOTEBOOKS, ROOT, SITE, copy_plotly, in_site, latest, link, notebook_paths

SOURCE = ROOT / "target/book"
THEME = ROOT / "environment/theme"
LOCAL_LINK = re.compile(r"(\]\(|^\[[^\]]+\]: )(?![a-z]+:|#)([^)#\s]+)", re.MULTILINE)
# A badge would be fetched from the web, so its description takes its place.
REMOTE_PICTURE = re.compile(r"!\[([^\]]*)\]\(https?:[^)]*\)")
UNDOCUMENTED = ("internal", "cli", "kernel")


def write(place: Path, content: bytes) -> None:
    """Leaves an unchanged file alone, so that Sphinx reads only the pages that have changed."""
    target = SOURCE / place
    if not target.exists() or target.read_bytes() != content:
        target.parent.mkdir(parents=True, exist_ok=True)
        target.write_bytes(content)


def relinked(markdown: str, path: Path) -> str:
    """Mends a page's links for its place in the book, and copies the pictures and files that they lead to."""

    def relink(found: re.Match[str]) -> str:
        target = (path.parent / found.group(2)).resolve()
        if not target.is_file() or ROOT not in target.parents:
            return found.group()
        if target.suffix not in (".md", ".ipynb"):
            write(in_site(target), target.read_bytes())
        return found.group(1) + link(in_site(path), in_site(target))

    return LOCAL_LINK.sub(relink, REMOTE_PICTURE.sub(r"\1", markdown))


def add_notebook(path: Path, readme: str) -> None:
    """Adds a notebook, with a Binder link and a download link under its title."""
    notebook = latest(path)
    place = in_site(path)
    download = Path("downloads") / place
    write(download, path.read_bytes())
    launch = re.search(rf"^\[binder:{re.escape(place.with_suffix('').as_posix())}\]: (.*)", readme, re.MULTILINE)
    binder = launch.group(1) if launch else "docs/guide/notebooks.md#binder"
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = relinked(cell.source, path)
    links = (
        f"[Open in Binder]({binder if '://' in binder else link(place, Path(binder))}) | "
        f"{{download}}`Download this notebook <{link(place, download)}>`"
    )
    title, _, rest = notebook.cells[0].source.partition("\n")
    notebook.cells[0].source = f"{title}\n\n{links}\n{rest}"
    write(place, nbformat.writes(notebook).encode())


def add_javadoc() -> None:
    sources = ROOT / "src/main/java"
    packages = [
        ".".join(info.parent.relative_to(sources).parts)
        for info in sorted(sources.rglob("package-info.java"))
        if not set(info.relative_to(sources).parts) & set(UNDOCUMENTED)
    ]
    home = os.environ.get("JAVA_HOME")
    libraries = os.pathsep.join(str(jar) for jar in (ROOT / "target/lib").glob("*.jar"))
    options = ["-quiet", "-Xdoclint:none", "--no-platform-links", "-notimestamp", "-encoding", "UTF-8"]
    options += ["-windowtitle", "dcflex", "-d", str(SITE / "javadoc"), "-sourcepath", str(sources), "-cp", libraries]
    subprocess.run([str(Path(home, "bin/javadoc")) if home else "javadoc", *options, *packages], check=True)
    # The style sheet of JDK 17 imports this file, which its javadoc does not write.
    fonts = SITE / "javadoc/resources/fonts/dejavu.css"
    fonts.parent.mkdir(parents=True, exist_ok=True)
    fonts.touch()


def build() -> None:
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    for path in notebook_paths():
        add_notebook(path, readme)
    for path in [ROOT / "README.md", *(ROOT / "docs").rglob("*.md"), *NOTEBOOKS.rglob("*.md")]:
        if ".ipynb_checkpoints" not in path.parts:
            write(in_site(path), relinked(path.read_text(encoding="utf-8"), path).encode())
    # The answer stands once: it is the first paragraph of the first notebook.
    answer = latest(NOTEBOOKS / "00-start-here.ipynb").cells[0].source.split("\n\n")[1]
    write(Path("index.md"), (THEME / "index.md").read_text(encoding="utf-8").replace("{answer}", answer).encode())
    sphinx = ["-q", "-c", str(THEME), "-d", str(ROOT / "target/doctrees"), str(SOURCE), str(SITE)]
    subprocess.run([sys.executable, "-m", "sphinx", *sphinx], check=True)
    copy_plotly()
    add_javadoc()
