"""Sphinx's settings for the book. Nothing in it is fetched from the web."""

from docutils import nodes
from latex2mathml.converter import convert
from sphinx.application import Sphinx
from sphinx.writers.html5 import HTML5Translator

project = "dcflex"
copyright = "The dcflex authors, under Apache-2.0"
extensions = ["myst_nb"]
# Pygments has no lexer for CSV, which shows as plain text.
suppress_warnings = ["misc.highlighting_failure"]
exclude_patterns = ["downloads"]
nb_execution_mode = "off"
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
html_theme = "furo"
html_title = "dcflex"
html_static_path = ["static"]
html_css_files = ["book.css"]
html_js_files = ["plots.js"]
html_copy_source = False
html_math_renderer = "mathml"


def write_math(translator: HTML5Translator, node: nodes.Element) -> None:
    """Browsers typeset MathML themselves, whereas MathJax would be fetched."""
    block = isinstance(node, nodes.math_block)
    mathml = convert(node.astext(), display="block" if block else "inline")
    translator.body.append(f'<div class="math">{mathml}</div>' if block else mathml)
    raise nodes.SkipNode


def setup(app: Sphinx) -> None:
    app.add_html_math_renderer("mathml", (write_math, None), (write_math, None))
