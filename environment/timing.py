"""Measures the processor time that notebooks take on one core, against a notebook that only adds two numbers."""

from __future__ import annotations

import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import nbformat
from layout import NOTEBOOKS, ROOT

RUNS = 3


def seconds(notebook: Path) -> float:
    """The processor time of one run: Jupyter's client and the kernel, from their start to their end."""
    before = os.times()
    # JupyterLab sets this variable, and then hands out plotly.js itself.
    environment = {**os.environ, "JPY_SESSION_NAME": notebook.name}
    command = [sys.executable, str(ROOT / "environment/kernels.py"), str(notebook)]
    subprocess.run(command, check=True, env=environment, stdout=subprocess.DEVNULL)
    after = os.times()
    return after.children_user + after.children_system - before.children_user - before.children_system


def report(paths: list[Path]) -> None:
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    first = f'%classpath "{ROOT / "target/dcflex.jar"}"\ndcflex.notebook.Notebook.startWithImports();'
    with tempfile.TemporaryDirectory() as folder:
        notebooks = {}
        for name, cells in {"1 + 2": ["1 + 2"], "the first cell, then 1 + 2": [first, "1 + 2"]}.items():
            notebooks[name] = Path(folder, f"{len(cells)}.ipynb")
            notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells])
            nbformat.write(notebook, notebooks[name])
        notebooks.update({str(path.relative_to(NOTEBOOKS)): path for path in paths})
        # The notebooks take turns, so that a change in the machine's load touches them alike.
        runs = [[seconds(path) for path in notebooks.values()] for _ in range(RUNS)]
    medians = [statistics.median(times) for times in zip(*runs)]
    print(f"Processor time of Jupyter's client and the kernel on one core; the median of {RUNS} runs.")
    print(f"{'notebook':40} {'seconds':>8} {'over row 1':>11} {'over row 2':>11}")
    for name, median in zip(notebooks, medians):
        print(f"{name:40} {median:8.1f} {median / medians[0]:11.2f} {median / medians[1]:11.2f}")
