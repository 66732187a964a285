"""Rewrites a notebook as a reader would: with its exercises solved, a setting changed, or each "Try it" done."""

from __future__ import annotations

import copy
import re

import nbformat
from nbformat import NotebookNode

JAVA = re.compile(r"```java\n(.*?)```", re.DOTALL)
DECLARATION = re.compile(r"^[\w\[\]]+ (\w+) =.*$", re.MULTILINE)


def tagged(notebook: NotebookNode, tag: str) -> list[int]:
    return [i for i, cell in enumerate(notebook.cells) if tag in cell.metadata.get("tags", [])]


def solved(notebook: NotebookNode) -> NotebookNode:
    """Puts into each exercise the folded solution that follows it."""
    result = copy.deepcopy(notebook)
    for i in tagged(notebook, "exercise"):
        solution = JAVA.search(notebook.cells[i + 1].source.partition("<details>")[2])
        if not solution:
            raise ValueError(f"the exercise in cell {i + 1} has no folded solution below it")
        result.cells[i].source = solution.group(1)
    return result


def with_setting(settings: str, code: str) -> str | None:
    """The source of a settings cell with this declaration in place of its own; None if it has no such setting."""
    declared = DECLARATION.match(code)
    for line in DECLARATION.finditer(settings):
        if declared and line.group(1) == declared.group(1):
            return settings[: line.start()] + code + settings[line.end() :]
    return None


def changed(notebook: NotebookNode, declarations: list[str]) -> NotebookNode:
    """Puts each declaration in the place of the setting of the same name."""
    result = copy.deepcopy(notebook)
    if not tagged(result, "settings"):
        raise ValueError("this notebook has no settings. Name a figure, such as figure-2.")
    cell = result.cells[tagged(result, "settings")[0]]
    for code in declarations:
        source = with_setting(cell.source, code)
        if source is None:
            lines = "\n".join(line.group() for line in DECLARATION.finditer(cell.source))
            raise ValueError(f"'{code}' declares none of the settings. Write it like one of these lines:\n{lines}")
        cell.source = source
    return result


def tried(notebook: NotebookNode) -> NotebookNode:
    """Appends the cells that each "Try it" makes a reader run; their metadata "tried" holds its code.

    Code that declares one of the settings replaces that line, and the cells from there on run again. Other code
    runs by itself, before any setting has changed.
    """
    first = tagged(notebook, "settings")[0]
    settings, *later = (cell.source for cell in notebook.cells[first:] if cell.cell_type == "code")
    runs = {}
    for code in JAVA.findall(notebook.cells[tagged(notebook, "try-it")[0]].source):
        replaced = with_setting(settings, code)
        runs[code] = [replaced, *later] if replaced else [code]
    result = copy.deepcopy(notebook)
    for code in sorted(runs, key=lambda code: len(runs[code])):
        result.cells += [nbformat.v4.new_code_cell(source, metadata={"tried": code}) for source in runs[code]]
    return result


def check_tries(notebook: NotebookNode) -> None:
    """After a run of tried(): each "Try it" must show something new, unless it only saves a file."""
    shown: dict[str, set[str]] = {}
    for cell in notebook.cells:
        data = [output.get("data", {}) for output in cell.get("outputs", [])]
        outputs = {each.get("image/png") or each.get("text/plain", "") for each in data}
        shown.setdefault(cell.metadata.get("tried", ""), set()).update(outputs)
    usual = shown.pop("")
    for code, outputs in shown.items():
        if ".save(" not in code and not outputs - usual - {""}:
            raise ValueError(f"this shows nothing new: {code}")
        if any(" 0 of 0 " in output for output in outputs):
            raise ValueError(f"this leaves a claim about no cells: {code}")
