"""Executes notebooks side by side, into HTML pages or back into themselves."""

import argparse
import html
import os
import re
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any
from urllib.parse import quote

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from nbconvert import HTMLExporter
from variations import check_tries, solved, tagged, tried

ROOT = Path(__file__).resolve().parent.parent
NOTEBOOKS = ROOT / "notebooks"
SITE = ROOT / "target/site"
# nbconvert's template loads RequireJS, MathJax and Mermaid from the web; our pages use none.
REMOTE_SCRIPT = re.compile(r'<script[^>]*\ssrc="https?://[^>]*>\s*</script>')
LOCAL_LINK = re.compile(r'(href|src)="(?![a-z]+:|#)([^"#]+)')
HEADING = re.compile(r"<h1[^>]*>([^<]*)")


class TimedClient(NotebookClient):
    """Remembers its slowest cell."""

    slowest = (0.0, 0)

    async def async_execute_cell(
        self, cell: nbformat.NotebookNode, cell_index: int, *args: Any, **options: Any
    ) -> nbformat.NotebookNode:
        began = time.monotonic()
        result = await super().async_execute_cell(cell, cell_index, *args, **options)
        self.slowest = max(self.slowest, (time.monotonic() - began, cell_index + 1))
        return result


def execute(notebook: nbformat.NotebookNode, path: Path, verdict: str) -> str:
    """Runs every cell; each exercise's check must give this verdict. Returns the timing."""
    client = TimedClient(
        notebook, timeout=None, record_timing=False, resources={"metadata": {"path": str(path.parent)}}
    )
    began = time.monotonic()
    client.execute()
    for i in tagged(notebook, "exercise"):
        said = "".join(output.get("text", "") for output in notebook.cells[i].outputs)
        if verdict not in said:
            raise ValueError(f"cell {i + 1} should say '{verdict}' but says: {said}")
    return f"{time.monotonic() - began:.0f} s, slowest cell {client.slowest[1]} at {client.slowest[0]:.1f} s"


def export(notebook: nbformat.NotebookNode, path: Path) -> None:
    page = SITE / path.relative_to(NOTEBOOKS).with_suffix(".html")

    def relink(link: re.Match[str]) -> str:
        target = (path.parent / link.group(2)).resolve()
        if target.suffix == ".ipynb":
            target = SITE / target.relative_to(NOTEBOOKS).with_suffix(".html")
        return f'{link.group(1)}="{quote(Path(os.path.relpath(target, page.parent)).as_posix())}'

    text, _ = HTMLExporter().from_notebook_node(notebook, {"metadata": {"name": path.stem}})
    head, body = REMOTE_SCRIPT.sub("", text).split("<body", 1)
    page.parent.mkdir(parents=True, exist_ok=True)
    page.write_text(head + "<body" + LOCAL_LINK.sub(relink, body), encoding="utf-8")


def store(notebook: nbformat.NotebookNode, path: Path) -> None:
    """Writes the notebook, and the picture of its cell tagged "figure" for the gallery."""
    # Only this needs Pillow, which is among the packages for the tests.
    from gallery import save_figure

    nbformat.write(notebook, path)
    for i in tagged(notebook, "figure"):
        save_figure(notebook.cells[i], (ROOT / "docs/images" / path.name).with_suffix(".png"))


def run(path: Path, mode: str) -> bool:
    name = path.relative_to(NOTEBOOKS)
    notebook = nbformat.read(path, 4)
    try:
        if mode == "solutions":
            timing = execute(solved(notebook), path, "passed")
        elif mode == "try-it":
            notebook = tried(notebook)
            timing = execute(notebook, path, "not yet")
            check_tries(notebook)
            path.with_suffix(".svg").unlink()
        else:
            timing = execute(notebook, path, "not yet")
            if mode == "refresh":
                store(notebook, path)
            else:
                export(notebook, path)
    except (CellExecutionError, ValueError) as error:
        print(f"{name} FAILED: {error}", file=sys.stderr, flush=True)
        return False
    print(f"{name}: {timing}", flush=True)
    return True


def write_index() -> None:
    items = []
    for page in sorted(SITE.rglob("*.html"), key=lambda page: (page.parent, page.name)):
        heading = HEADING.search(page.read_text(encoding="utf-8"))
        if heading and page.name != "index.html":
            items.append(
                f'<li><a href="{html.escape(quote(page.relative_to(SITE).as_posix()))}">{heading.group(1)}</a></li>'
            )
    (SITE / "index.html").write_text(
        '<!doctype html><html lang="en"><meta charset="utf-8"><title>dcflex</title>'
        '<body style="font-family:sans-serif;line-height:1.6;max-width:45em;margin:3em auto"><h1>dcflex</h1>'
        f"<ul>{''.join(items)}</ul></body></html>\n",
        encoding="utf-8",
    )


def main() -> int:
    parser = argparse.ArgumentParser(prog="reproduce.sh", description=__doc__)
    parser.add_argument("names", nargs="*", help="such as figure-1 or workshop; by default all")
    modes = parser.add_mutually_exclusive_group()
    modes.add_argument(
        "--refresh",
        dest="mode",
        action="store_const",
        const="refresh",
        default="pages",
        help="rewrite the notebooks' own outputs, as pictures",
    )
    modes.add_argument(
        "--solutions", dest="mode", action="store_const", const="solutions", help="run the lessons with their solutions"
    )
    modes.add_argument("--try-it", dest="mode", action="store_const", const="try-it", help='do what each "Try it" says')
    options = parser.parse_args()
    paths = sorted(path for path in NOTEBOOKS.rglob("*.ipynb") if ".ipynb_checkpoints" not in path.parts)
    for name in options.names:
        if not any(name in (path.stem, path.parent.name) for path in paths):
            parser.error(f"there is no notebook '{name}'. Choose among {', '.join(path.stem for path in paths)}.")
    paths = [path for path in paths if not options.names or {path.stem, path.parent.name} & set(options.names)]
    if options.mode in ("solutions", "try-it"):
        tag = "exercise" if options.mode == "solutions" else "try-it"
        paths = [path for path in paths if tagged(nbformat.read(path, 4), tag)]
    if options.mode != "pages":
        os.environ["DCFLEX_STATIC"] = "1"
    # Searches run by the clock, so each notebook needs a processor; the longest are among the tools.
    processors = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    paths.sort(key=lambda path: path.parent.name != "tools")
    with ProcessPoolExecutor(min(4, processors)) as pool:
        passed = list(pool.map(run, paths, [options.mode] * len(paths)))
    if options.mode == "pages" and all(passed):
        write_index()
        print(f"Open {SITE / 'index.html'}")
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
