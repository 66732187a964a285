"""Gives each exercise of the workshop wrong answers, other right ones, and its solution. NotebooksIT runs this."""

import sys
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import kernels
import nbformat
from variations import solved, tagged

WORKSHOP = Path(__file__).resolve().parents[3] / "notebooks/workshop"
PASSED = "Check passed."
LOOP = "// for (int t = ...; t < ...; t++) { ... }"
WORK = "// var work = solver.makeConstraint(..., ...);"
DELIVERY = "// var delivery = solver.makeConstraint(0, baseline[t]);"
REBOUND = "// var noRebound = solver.makeConstraint(..., ...);"
JOB = "jobs.get(j)"
LENGTH = f"{JOB}.length()"
DAILY = 'maps.where(maps.doubleColumn("per year").isEqualTo(365))'
PLOT = 'LinePlot.create("One call a day", daily, "per year", "flexibility", "centre")'


def work(limits: str = f"{LENGTH}, {LENGTH}", first: str = "0", end: str = "16", coefficient: str = "1") -> str:
    terms = f"for (int t = {first}; t < {end}; t++) work.setCoefficient(x[j][t], {coefficient});"
    return f"{{ var work = solver.makeConstraint({limits}); {terms} }}"


def load(limits: str = "0, baseline[t]", step: str = "t", coefficient: str = f"{JOB}.size()", s: int = 1) -> str:
    terms = f"for (int j = 0; j < 3; j++) row.setCoefficient(x[j][{step}], {coefficient});"
    return f"{{ var row = solver.makeConstraint({limits}); row.setCoefficient(s, {s}); {terms} }}"


def cost(lost: str, given_up: str) -> tuple[str, str]:
    return "checkUnitCost(", f"lost = {lost}; givenUp = {given_up}; checkUnitCost("


# For each lesson: the part of an exercise that a learner replaces, the answer, and words of the check's reply.
ANSWERS = {
    "lesson-1": [
        ("+= 0;", "+= job.size() * (job.length() / 4);", "without a remainder"),
        ("+= 0;", "+= job.size() * job.length();", "That counts steps"),
        (LOOP, "for (int t = job.start(); t <= job.end(); t++) load[t] += job.size();", "write <, not <="),
        (LOOP, "for (int t = job.start(); t < job.length(); t++) load[t] += job.size();", "It stops at job.end()"),
        (LOOP, "for (int t = 0; t < 16; t++) load[t] += job.size();", "runs only from job.start()"),
        (LOOP, "for (int t = job.start(); t < job.end(); t++) load[t] = job.size();", "with +="),
        ("kilowatts = 0", "kilowatts = utilisation * centre.capacity() * 0.7", "the GPUs alone"),
        ("kilowatts = 0", "kilowatts = utilisation * (centre.capacity() * 0.7 + 30)", "however many GPUs"),
    ],
    "lesson-2": [
        (WORK, f"var work = solver.makeConstraint({LENGTH}, {LENGTH});", "Each needs its terms"),
        (WORK, work(limits=f"{LENGTH}, 16"), "both limits"),
        (WORK, work(first=f"{JOB}.start()", end=f"{JOB}.end()"), "after job.end()"),
        (WORK, work(first=f"{JOB}.start()", end=f"{JOB}.end() + 1"), "after job.end()"),
        (WORK, work() + work(end=f"{JOB}.end()"), "one constraint"),
        (WORK, work(coefficient=f"{JOB}.size()"), "the coefficient 1"),
        (WORK, work(first=f"{JOB}.start()", end=f"problem.deadline({JOB})"), PASSED),
        (WORK, work(limits=f"{JOB}.work(), {JOB}.work()", coefficient=f"{JOB}.size()"), PASSED),
        (DELIVERY, load(coefficient="1"), "its job's size"),
        (DELIVERY, load(s=0), "s has 1"),
        (DELIVERY, load(limits="baseline[t], baseline[t]"), "from 0 to baseline[t]"),
        (DELIVERY, load(step="4"), "its own constraint"),
        (DELIVERY, load() + load(step="3", s=0, limits="0, 5"), "the load in step"),
        (DELIVERY, load(limits="Double.NEGATIVE_INFINITY, baseline[t]"), PASSED),
        ("addWork(); addDelivery();\n", f"for (int t = 4; t < 6; t++) {load()}", "Correct Exercise 1 first"),
        (REBOUND, load(), "s has no part"),
        (REBOUND, "if (t < 9) " + load(s=0), "four steps"),
    ],
    "lesson-3": [
        ("active = 0", "active = 730.0 / 8760", "lasts two hours"),
        ("smallest = -1", "smallest = 20", "one of the limits"),
        ("smallest = -1", "smallest = 0.05", "under 0.25"),
        ("smallest = -1", "smallest = 0.5", "A smaller one"),
        ("offerKw = 0", "offerKw = 0.45 * 1080", "Those are GPUs"),
        ("offerKw = 0", "offerKw = 0.24 * 1080 * 0.3", "the left map"),
        ("offerKw = 0", "offerKw = 0.45 * 1080 * 0.3", PASSED),
        (PLOT, f'LinePlot.create("", maps, "hours", "flexibility", "centre"); daily = {DAILY}', "only the rows"),
        (PLOT, f'LinePlot.create("", {DAILY}, "flexibility", "hours", "centre")', "on x"),
        (PLOT, f'ScatterPlot.create("", {DAILY}, "hours", "flexibility", "centre")', "LinePlot joins them"),
    ],
    "lesson-4": [
        (*cost("8 * 10 * 3 * 0.5", "8 * 0.4 * 10"), "only a tenth late"),
        (*cost("8 * 10 * 0.1", "8 * 0.4"), "The whole job is worth"),
        (*cost("12", "8 * 0.4 * 10"), "only in the hour of the pause"),
        ("mine = nominal", "mine = nominal * 0.5 * 3 / 0.4", "already includes"),
        ("hours = 0", "hours = 99.9", "That is the percentile"),
    ],
    "lesson-5": [
        ("extraKwh = 0", "extraKwh = 4", "the pause saved some"),
        ("= punctual;", "= punctual.dynamicQuota(0.25);", "takes K"),
        ("= punctual;", "= Flexibility.of(centre).dynamicQuota(0.5);", "Keep the delay limit"),
    ],
    "lesson-6-closing-task": [
        ("meanKw = 0", "meanKw = centre.capacity() * settings.maximize(contract).normalized()", "Those are nodes"),
        ("firmKw = -1", "firmKw = meanKw", "FirmFlexibility.of"),
        ("bestKw = -1", "bestKw = firmKw", "A row's profit"),
    ],
    "lesson-7-no-foresight": [
        ("-> 0;", "-> job.laxity();", "Reverse the sign"),
        ("-> 0;", "-> 1 / job.laxity();", "keep it for Exercise 2"),
        ("-> 0;", "-> -job.laxity() + job.size() / 1000;", "depend on nothing else"),
        ("-> 0;", "-> 100 - 2 * job.laxity();", PASSED),
        ("-job.laxity();  // do better", "job.size();", "You need"),
    ],
}


def replies(lesson: str) -> list[tuple[str, str, str]]:
    """Each answer, the words expected of its check, and what that said. The solution comes last, and so stays."""
    given = nbformat.read(WORKSHOP / f"{lesson}.ipynb", 4)
    notebook = solved(given)
    cells, attempts = [], []
    for i, cell in enumerate(notebook.cells):
        if i in tagged(given, "exercise"):
            exercise = given.cells[i].source
            answers = [(exercise.replace(part, new), words) for part, new, words in ANSWERS[lesson] if part in exercise]
            assert any(words != PASSED for _, words in answers), f"no wrong answer is tried for {exercise}"
            for answer, words in [*answers, (cell.source, PASSED)]:
                cells.append(nbformat.v4.new_code_cell(answer))
                attempts.append((cells[-1], words))
        else:
            cells.append(cell)
    assert len(attempts) == len(ANSWERS[lesson]) + len(tagged(given, "exercise")), lesson
    notebook.cells = cells
    kernels.execute(notebook, WORKSHOP)
    return [
        (cell.source, words, " ".join("".join(output.get("text", "") for output in cell.outputs).split()))
        for cell, words in attempts
    ]


class HintsTest(unittest.TestCase):
    def test_right_answers_pass_and_wrong_ones_get_their_hints(self) -> None:
        lessons = sys.argv[1:] or [path.stem for path in WORKSHOP.glob("*.ipynb")]
        with ThreadPoolExecutor(2) as pool:
            for lesson in pool.map(replies, lessons):
                for answer, words, said in lesson:
                    with self.subTest(answer):
                        self.assertIn(words, said)
                        self.assertEqual("not yet" in said, words != PASSED, said)


if __name__ == "__main__":
    # The arguments, if any, name the lessons.
    unittest.main(argv=sys.argv[:1])
