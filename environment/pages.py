"""Makes the exported pages self-contained and writes their index: pages.py FOLDER."""

import html
import re
import sys
from pathlib import Path
from urllib.parse import quote

# nbconvert's template loads RequireJS, MathJax and Mermaid from the web; our pages use none.
REMOTE_SCRIPT = re.compile(r'<script[^>]*\ssrc="https?://[^>]*>\s*</script>')
HEADING = re.compile(r"<h1[^>]*>([^<]*)")


def finish(site: Path) -> None:
    items = []
    for page in sorted(site.glob("*.html")):
        if page.name == "index.html":
            continue
        text = REMOTE_SCRIPT.sub("", page.read_text(encoding="utf-8"))
        text = text.replace('href="../docs/', 'href="../../docs/')
        page.write_text(text, encoding="utf-8")
        heading = HEADING.search(text)
        title = heading.group(1) if heading else html.escape(page.stem)
        items.append(f'<li><a href="{quote(page.name)}">{title}</a></li>')
    (site / "index.html").write_text(
        '<!doctype html><html lang="en"><meta charset="utf-8"><title>dcflex</title>'
        '<body style="font-family:sans-serif;max-width:45em;margin:3em auto"><h1>dcflex</h1>'
        "<p>How much power can a data centre give up when the grid asks?</p>"
        f"<ul>{''.join(items)}</ul></body></html>\n",
        encoding="utf-8",
    )


if __name__ == "__main__":
    finish(Path(sys.argv[1]))
