"""Where things lie in the checkout, and where they go in the site."""

import os
import re
import shutil
from pathlib import Path

import nbformat
from nbformat import NotebookNode

ROOT = Path(__file__).resolve().parent.parent
NOTEBOOKS = ROOT / "notebooks"
EXECUTED = ROOT / "target/executed"
SITE = ROOT / "target/site"
STATIC = ROOT / "environment/theme/static"
EMBEDDED_PLOTLY = re.compile(r"<script data-dcflex-plotly>.*?</script>", re.DOTALL)


def notebook_paths() -> list[Path]:
    return sorted(path for path in NOTEBOOKS.rglob("*.ipynb") if ".ipynb_checkpoints" not in path.parts)


def in_site(path: Path) -> Path:
    """A file's place below the site's root. The notebooks' folder is that root."""
    return path.relative_to(NOTEBOOKS if NOTEBOOKS in path.parents else ROOT)


def link(source: Path, target: Path) -> str:
    """The way from one place below the site's root to another."""
    return Path(os.path.relpath(target, source.parent)).as_posix()


def keep_executed(notebook: NotebookNode, path: Path) -> None:
    """Keeps a notebook that has just run, without its copy of plotly.js, which the site holds once."""
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            if "text/html" in output.get("data", {}):
                output.data["text/html"] = EMBEDDED_PLOTLY.sub("", output.data["text/html"])
    (EXECUTED / in_site(path)).parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(notebook, EXECUTED / in_site(path))


def latest(path: Path) -> NotebookNode:
    """A notebook as it last ran, or with its committed outputs if it has not run since it changed."""
    executed = EXECUTED / in_site(path)
    fresh = executed.exists() and executed.stat().st_mtime >= path.stat().st_mtime
    notebook: NotebookNode = nbformat.read(executed if fresh else path, 4)
    return notebook


def copy_plotly() -> None:
    """Takes plotly.js from the kernel's folder, where set-up put it."""
    (SITE / "_static").mkdir(parents=True, exist_ok=True)
    for library in Path(os.environ["JUPYTER_PATH"]).glob("kernels/java/plotly-*.js"):
        shutil.copy(library, SITE / "_static/plotly.js")
