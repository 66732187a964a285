"""Writes each notebook as a page by itself, for machines that cannot install the book's generator."""

import html
import re
import shutil
from pathlib import Path
from urllib.parse import quote, unquote

from layout import ROOT, SITE, STATIC, copy_plotly, in_site, latest, link, notebook_paths
from nbconvert import HTMLExporter

# nbconvert's template loads RequireJS, MathJax and Mermaid from the web; our pages use none.
REMOTE_SCRIPT = re.compile(r'<script[^>]*\ssrc="https?://[^>]*>\s*</script>')
LOCAL_LINK = re.compile(r'(href|src)="(?![a-z]+:|#)([^"#$]+)')
HEADING = re.compile(r"<h1[^>]*>([^<]*)")


def export(path: Path) -> str:
    """Writes one page and copies the files that it links to. Returns its title."""
    page = in_site(path).with_suffix(".html")

    def relink(found: re.Match[str]) -> str:
        target = (path.parent / unquote(found.group(2))).resolve()
        if not target.is_file() or ROOT not in target.parents:
            return found.group()
        place = in_site(target)
        if target.suffix == ".ipynb":
            place = place.with_suffix(".html")
        else:
            (SITE / place).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(target, SITE / place)
        return f'{found.group(1)}="{quote(link(page, place))}'

    text, _ = HTMLExporter().from_notebook_node(latest(path), {"metadata": {"name": path.stem}})
    head, body = REMOTE_SCRIPT.sub("", text).split("<body", 1)
    loader = f'<script src="{link(page, Path("_static/plots.js"))}"></script></head>'
    (SITE / page).parent.mkdir(parents=True, exist_ok=True)
    (SITE / page).write_text(head.replace("</head>", loader) + "<body" + LOCAL_LINK.sub(relink, body), encoding="utf-8")
    heading = HEADING.search(body)
    return heading.group(1) if heading else html.escape(path.stem)


def build() -> None:
    copy_plotly()
    shutil.copy(STATIC / "plots.js", SITE / "_static")
    items = [
        f'<li><a href="{quote(in_site(path).with_suffix(".html").as_posix())}">{export(path)}</a></li>'
        for path in notebook_paths()
    ]
    (SITE / "index.html").write_text(
        '<!doctype html><html lang="en"><meta charset="utf-8"><title>dcflex</title>'
        '<body style="font-family:sans-serif;line-height:1.6;max-width:45em;margin:3em auto"><h1>dcflex</h1>'
        f'<ul>{"".join(items)}<li><a href="calculator.html">The calculator, with sliders</a></li></ul></body></html>\n',
        encoding="utf-8",
    )
