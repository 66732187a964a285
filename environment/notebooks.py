"""Runs notebooks side by side, then makes the site from them."""

import argparse
import os
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import book
import kernels
import nbformat
import plain_pages
import timing
from layout import NOTEBOOKS, ROOT, SITE, keep_executed, notebook_paths
from nbclient.exceptions import CellExecutionError
from nbformat import NotebookNode
from variations import changed, check_tries, solved, tagged, tried

MODES = {
    "plain": "make plain pages, which need no book generator",
    "refresh": "rewrite the notebooks' own outputs and the gallery's pictures, in place of the site",
    "solutions": "run the lessons with their solutions, in place of the site",
    "time": "measure the processor time that the notebooks take on one core, in place of the site",
    "try-it": 'do what each "Try it" says, in place of the site',
}


def execute(notebook: NotebookNode, path: Path, verdict: str) -> str:
    """Runs every cell; each exercise's check must give this verdict. Returns the timing."""
    began = time.monotonic()
    client = kernels.execute(notebook, path.parent)
    for i in tagged(notebook, "exercise"):
        said = "".join(output.get("text", "") for output in notebook.cells[i].outputs)
        if verdict not in said:
            raise ValueError(f"cell {i + 1} should say '{verdict}' but says: {said}")
    return f"{time.monotonic() - began:.0f} s, slowest cell {client.slowest[1]} at {client.slowest[0]:.1f} s"


def store(notebook: NotebookNode, path: Path) -> None:
    """Writes the notebook, and the picture of its cell tagged "figure" for the gallery."""
    # Only this needs Pillow, which is among the packages for the tests.
    from gallery import save_figure

    nbformat.write(notebook, path)
    for i in tagged(notebook, "figure"):
        save_figure(notebook.cells[i], (ROOT / "docs/images" / path.name).with_suffix(".png"))


def keep_changed(notebook: NotebookNode, path: Path) -> Path:
    """Writes a notebook that ran with other settings. It lies as deep as the original, so it can be run again."""
    kept = ROOT / "target" / path.relative_to(NOTEBOOKS)
    kept.parent.mkdir(exist_ok=True)
    nbformat.write(notebook, kept)
    return kept.relative_to(ROOT)


def run(path: Path, mode: str, settings: list[str]) -> bool:
    name = path.relative_to(NOTEBOOKS)
    notebook = nbformat.read(path, 4)
    try:
        notebook = solved(notebook) if mode == "solutions" else tried(notebook) if mode == "try-it" else notebook
        notebook = changed(notebook, settings) if mode == "changed" else notebook
        took = execute(notebook, path, "passed" if mode == "solutions" else "not yet")
        if mode == "try-it":
            check_tries(notebook)
            path.with_suffix(".svg").unlink(missing_ok=True)
        elif mode == "refresh":
            store(notebook, path)
        elif mode == "changed":
            took += f"; written to {keep_changed(notebook, path)}"
        elif mode != "solutions":
            keep_executed(notebook, path)
    except (CellExecutionError, ValueError) as error:
        print(f"{name} FAILED: {error}", file=sys.stderr, flush=True)
        return False
    print(f"{name}: {took}", flush=True)
    return True


def main() -> int:
    parser = argparse.ArgumentParser(prog="reproduce.sh", description=__doc__)
    parser.add_argument("names", nargs="*", help="the notebooks to run, such as figure-1 or workshop; by default all")
    for mode, meaning in MODES.items():
        parser.add_argument(f"--{mode}", dest="mode", action="store_const", const=mode, default="book", help=meaning)
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="LINE",
        help="run with a line of the settings replaced, as in 'double delay = 0.3;', and write the notebook to target/"
        " in place of the site; may be repeated",
    )
    options = parser.parse_args()
    if options.set:
        if options.mode != "book" or not options.names:
            parser.error("--set needs the name of a notebook, such as figure-2, and goes with no other option.")
        options.mode = "changed"
    paths = notebook_paths()
    for name in options.names:
        if not any(name in (path.stem, path.parent.name) for path in paths):
            parser.error(f"there is no notebook '{name}'. Choose among {', '.join(path.stem for path in paths)}.")
    paths = [path for path in paths if not options.names or {path.stem, path.parent.name} & set(options.names)]
    if options.mode == "time":
        timing.report(paths)
        return 0
    if options.mode in ("solutions", "try-it"):
        tag = "exercise" if options.mode == "solutions" else "try-it"
        paths = [path for path in paths if tagged(nbformat.read(path, 4), tag)]
    makes_site = options.mode in ("book", "plain")
    if not makes_site:
        os.environ["DCFLEX_STATIC"] = "1"
    # Searches run by the clock, so each notebook needs a processor; the longest are among the tools.
    processors = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    paths.sort(key=lambda path: path.parent.name != "tools")
    with ProcessPoolExecutor(min(4, processors)) as pool:
        if not all(list(pool.map(partial(run, mode=options.mode, settings=options.set), paths))):
            return 1
    if makes_site:
        print("Making the site ...", flush=True)
        subprocess.run(
            [ROOT / "dcflex", "scale", "--page", SITE / "calculator.html"], check=True, stdout=subprocess.DEVNULL
        )
        (book if options.mode == "book" else plain_pages).build()
        print(f"Open {SITE / 'index.html'}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
