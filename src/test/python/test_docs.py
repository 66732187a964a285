"""Runs the commands and the Java of the README and the manual, in a scratch folder. ManualIT runs this."""

import re
import shlex
import shutil
import subprocess
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import nbformat
from nbclient import NotebookClient

ROOT = Path(__file__).resolve().parents[3]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
# A comment above a block says why it cannot run here.
BLOCK = re.compile(r"(<!-- Not run: [^>]+ -->\n)?^```(\w+)\n(.*?)^```", re.DOTALL | re.MULTILINE)


def blocks(page: Path, language: str, runs: bool = True) -> list[str]:
    found = BLOCK.findall(page.read_text(encoding="utf-8"))
    return [code for excuse, kind, code in found if kind == language and bool(excuse) != runs]


class ManualTest(unittest.TestCase):
    def scratch(self) -> Path:
        """A folder that looks like a checkout, so that relative paths hold and nothing is written into ours."""
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        checkout = Path(folder.name)
        shutil.copytree(ROOT / "src", checkout / "src")
        (checkout / "target").mkdir()
        (checkout / "dcflex").write_text(f'#!/bin/sh\nexec {shlex.quote(str(ROOT / "dcflex"))} "$@"\n')
        (checkout / "dcflex").chmod(0o755)
        return checkout

    def test_every_command_succeeds(self) -> None:
        def run(page: Path) -> subprocess.CompletedProcess[str]:
            script = ["bash", "-euxc", "\n".join(blocks(page, "sh"))]
            return subprocess.run(script, check=False, cwd=self.scratch(), capture_output=True, text=True)

        pages = [page for page in PAGES if blocks(page, "sh")]
        self.assertGreater(len(pages), 3)
        with ThreadPoolExecutor(2) as pool:
            for page, done in zip(pages, pool.map(run, pages)):
                with self.subTest(page.name):
                    self.assertEqual(done.returncode, 0, done.stderr)

    def test_the_commands_that_cannot_run_here_use_real_flags(self) -> None:
        excused = "\n".join(code for page in PAGES for code in blocks(page, "sh", runs=False)).replace("\\\n", " ")
        flags: dict[str, set[str]] = {}
        for command, rest in re.findall(r"\./dcflex (kernel install|[\w-]+)([^#\n]*)", excused):
            flags.setdefault(command, set()).update(re.findall(r" (--[\w-]+)", rest))
        self.assertIn("sweep", flags)
        for command, used in flags.items():
            usage = subprocess.check_output([ROOT / "dcflex", *command.split(), "--help"], text=True)
            self.assertLessEqual(used, set(re.findall(r"--[\w-]+", usage)), command)

    def test_every_java_snippet_runs(self) -> None:
        start = f'%classpath "{ROOT / "target/dcflex.jar"}"\ndcflex.notebook.Notebook.startWithImports();'
        snippets = [code for page in PAGES for code in blocks(page, "java")]
        self.assertGreater(len(snippets), 5)
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code) for code in [start, *snippets]])
        NotebookClient(notebook, kernel_name="java", resources={"metadata": {"path": str(self.scratch())}}).execute()


if __name__ == "__main__":
    unittest.main()
