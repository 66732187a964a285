"""Gives the workshop's exercises the usual wrong answers, and reads the hints. NotebooksIT runs this."""

import unittest
from pathlib import Path

import nbformat
from nbclient import NotebookClient

WORKSHOP = Path(__file__).resolve().parents[3] / "notebooks/workshop"
LOOP = "// for (int t = ...; t < ...; t++) { ... }"
WORK = "// var work = solver.makeConstraint(..., ...);"
LENGTH = "jobs.get(j).length()"
TERMS = "for (int t = 0; t < 16; t++) work.setCoefficient(x[j][t], 1);"

# For each lesson: the part of an exercise that a learner replaces, the wrong answer, and words of its hint.
MISTAKES = {
    "lesson-1": [
        ("+= 0;", "+= job.size() * (job.length() / 4);", "without a remainder"),
        ("+= 0;", "+= job.size() * job.length();", "That counts steps"),
        (LOOP, "for (int t = job.start(); t <= job.end(); t++) load[t] += job.size();", "write <, not <="),
        (LOOP, "for (int t = job.start(); t < job.length(); t++) load[t] += job.size();", "It stops at job.end()"),
        (LOOP, "for (int t = 0; t < 16; t++) load[t] += job.size();", "runs only from job.start()"),
        (LOOP, "for (int t = job.start(); t < job.end(); t++) load[t] = job.size();", "with +="),
        ("kilowatts = 0", "kilowatts = utilisation * centre.capacity() * 0.7", "the GPUs alone"),
    ],
    "lesson-2": [
        (WORK, f"var work = solver.makeConstraint({LENGTH}, {LENGTH});", "Each needs its terms"),
        (WORK, f"var work = solver.makeConstraint({LENGTH}, 16); {TERMS}", "limit"),
    ],
    "lesson-3": [
        ("active = 0", "active = 730.0 / 8760", "lasts two hours"),
        ("smallest = -1", "smallest = 20", "one of the limits"),
        ("smallest = -1", "smallest = 0.05", "under 0.25"),
    ],
    "lesson-4": [("hours = 0", "hours = 99.9", "That is the percentile")],
    "lesson-7-no-foresight": [
        ("-> 0;", "-> job.laxity();", "Reverse the sign"),
        ("-> 0;", "-> 1 / job.laxity();", "keep it for Exercise 2"),
    ],
}


class HintsTest(unittest.TestCase):
    def test_each_usual_mistake_fails_its_check_and_gets_its_hint(self) -> None:
        for lesson, mistakes in MISTAKES.items():
            notebook = nbformat.read(WORKSHOP / f"{lesson}.ipynb", 4)
            cells, attempts = [], []
            for cell in notebook.cells:
                if len(attempts) == len(mistakes):
                    break
                cells.append(cell)
                for given, answer, hint in mistakes:
                    if "exercise" in cell.metadata.get("tags", []) and given in cell.source:
                        cells.append(nbformat.v4.new_code_cell(cell.source.replace(given, answer)))
                        attempts.append((cells[-1], answer, hint))
            self.assertEqual(len(attempts), len(mistakes), lesson)
            notebook.cells = cells
            NotebookClient(notebook, resources={"metadata": {"path": str(WORKSHOP)}}).execute()
            for cell, answer, hint in attempts:
                with self.subTest(answer):
                    said = " ".join("".join(output.get("text", "") for output in cell.outputs).split())
                    self.assertIn("not yet", said)
                    self.assertIn(hint, said)


if __name__ == "__main__":
    unittest.main()
