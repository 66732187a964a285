"""Runs the commands and the Java of the README and the manual, in a scratch folder. ManualIT runs this."""

import os
import re
import shlex
import shutil
import subprocess
import tempfile
import unittest
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

import kernels
import nbformat

ROOT = Path(__file__).resolve().parents[3]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
# A comment above a block says why it is not run here, or that it is too slow to run as it stands.
BLOCK = re.compile(r"(?:<!-- (Not run|Slow): [^>]+ -->\n)?^```(\w+)\n(.*?)^```", re.DOTALL | re.MULTILINE)
# How a slow command is made quick: a synthetic trace, short searches, small files and stored settings.
SMALLER = {
    r"(?<!quick-look) --traces \S+": " --traces demo-general",
    r" --(start|peer-limit) \S+": "",
    r"quick-look --traces \S+": "quick-look --traces theta --dynamic-quotas 0",
    r"dcflex bench": "dcflex bench --peer-limit 0.3s --records 2000",
    r"sweep --figures all": "sweep --figures 8 --traces demo-general --draws 1",
    r"(?m)^(timed .*)0\.3": r"\g<1>0.2",
    r" taskset -c 0": "",
    r"-Pjmh": "-Pjmh '-Djmh.options=-f 0 -wi 0 -i 1 -r 10ms -foe true'",
}
# These suites work on real traces alone.
NEEDS_TRACES = re.compile(r"--suite (operation|quick-look)")


def blocks(page: Path, language: str, mark: str = "") -> list[str]:
    found = BLOCK.findall(page.read_text(encoding="utf-8"))
    return [code for marked, kind, code in found if kind == language and marked == mark]


def smaller(script: str) -> str:
    for pattern, replacement in SMALLER.items():
        script = re.sub(pattern, replacement, script)
    return script


SLOW = [smaller(script) for page in PAGES for script in blocks(page, "sh", "Slow")]
WITHOUT_TRACES = {name: value for name, value in os.environ.items() if name != "DCFLEX_DATA"}
WITH_TRACES = [script for script in SLOW if NEEDS_TRACES.search(script)]
SMALL = [script for script in SLOW if script not in WITH_TRACES]
USUAL = ["\n".join(blocks(page, "sh")) for page in PAGES if blocks(page, "sh")]
SNIPPETS = [code for page in PAGES for code in blocks(page, "java")]


@contextmanager
def scratch() -> Iterator[Path]:
    """A folder that looks like a checkout, so that relative paths hold and nothing is written into ours."""
    with tempfile.TemporaryDirectory() as folder:
        checkout = Path(folder)
        shutil.copytree(ROOT / "src", checkout / "src")
        shutil.copy(ROOT / "pom.xml", checkout)
        (checkout / "target").mkdir()
        (checkout / "environment").mkdir()
        for program in ("dcflex", "environment/reproduce.sh"):
            (checkout / program).write_text(f'#!/bin/sh\nexec {shlex.quote(str(ROOT / program))} "$@"\n')
            (checkout / program).chmod(0o755)
        yield checkout


def run_script(script: str, environment: dict[str, str]) -> subprocess.CompletedProcess[str]:
    with scratch() as folder:
        command = ["bash", "-euxc", script]
        return subprocess.run(command, check=False, cwd=folder, env=environment, capture_output=True, text=True)


def run_snippets() -> None:
    start = f'%classpath "{ROOT / "target/dcflex.jar"}"\ndcflex.notebook.Notebook.startWithImports();'
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code) for code in [start, *SNIPPETS]])
    with scratch() as folder:
        kernels.execute(notebook, folder, env=WITHOUT_TRACES)


class ManualTest(unittest.TestCase):
    """All tests share one queue, so that no processor waits for another test's longest script."""

    runs: dict[str, Future[subprocess.CompletedProcess[str]]]

    @classmethod
    def setUpClass(cls) -> None:
        pool = ThreadPoolExecutor(2)
        cls.addClassCleanup(pool.shutdown)
        real = WITH_TRACES if "DCFLEX_DATA" in os.environ else []
        cls.runs = {script: pool.submit(run_script, script, dict(os.environ)) for script in real}
        cls.runs |= {script: pool.submit(run_script, script, WITHOUT_TRACES) for script in SMALL + USUAL}

    def succeed(self, scripts: list[str]) -> None:
        for script in scripts:
            with self.subTest(script):
                done = self.runs[script].result()
                self.assertEqual(done.returncode, 0, done.stdout + done.stderr)

    def test_each_java_snippet_runs(self) -> None:
        self.assertGreater(len(SNIPPETS), 5)
        run_snippets()

    def test_every_command_succeeds_with_no_download(self) -> None:
        self.assertGreater(len(USUAL), 3)
        self.succeed(USUAL)

    def test_every_slow_command_succeeds_on_a_smaller_input(self) -> None:
        self.assertGreater(len(SMALL), 3)
        self.succeed(SMALL)

    @unittest.skipUnless("DCFLEX_DATA" in os.environ, "needs the traces in DCFLEX_DATA")
    def test_the_benchmarks_of_real_traces_succeed(self) -> None:
        self.assertEqual(len(WITH_TRACES), 2)
        self.succeed(WITH_TRACES)

    def test_the_commands_that_cannot_run_here_use_real_flags(self) -> None:
        excused = "\n".join(code for page in PAGES for code in blocks(page, "sh", "Not run")).replace("\\\n", " ")
        flags: dict[str, set[str]] = {}
        for command, rest in re.findall(r"\./dcflex (kernel install|[\w-]+)([^#\n]*)", excused):
            flags.setdefault(command, set()).update(re.findall(r" (--[\w-]+)", rest))
        self.assertIn("sweep", flags)
        for command, used in flags.items():
            usage = subprocess.check_output([ROOT / "dcflex", *command.split(), "--help"], text=True)
            self.assertLessEqual(used, set(re.findall(r"--[\w-]+", usage)), command)


if __name__ == "__main__":
    unittest.main()
