"""Sends cells to the kernel named java all at once, as Run All does. KernelsIT runs this on each kind of kernel."""

import os
import re
import socket
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path
from unittest import mock

import kernels
import psutil
from jupyter_client.connect import LocalPortCache

ROOT = Path(__file__).resolve().parents[3]
START = "%classpath ../target/dcflex.jar\ndcflex.notebook.Notebook.startWithImports();"
BAD_INPUT = 'throw new dcflex.InputException("No such trace.\\nChoose another.");'
PATIENCE_SECONDS = 120


class RunAllTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls) -> None:
        """The kernel runs far from the jar, under a hub's limits, and finds one of its ports taken at first."""
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        limits = {"MEM_LIMIT": str(1 << 30), "CPU_LIMIT": "0.5"}
        find_port = LocalPortCache.find_available_port
        with socket.create_server(("127.0.0.1", 0)) as taken:
            ports = [taken.getsockname()[1]]
            with mock.patch.object(
                LocalPortCache, "find_available_port", lambda *args: ports.pop() if ports else find_port(*args)
            ):
                cls.manager, cls.client = kernels.start(cwd=folder.name, env={**os.environ, **limits})
        assert not ports
        cls.addClassCleanup(cls.manager.shutdown_kernel, now=True)
        cls.addClassCleanup(cls.client.stop_channels)
        cls.first_cells = cls.run_all(START + BAD_INPUT, "6 * 7")

    @classmethod
    def run_all(cls, *cells: str, stop_at: str = "", stop_on_error: bool = True) -> list[str]:
        """Returns the text of each cell's outputs. Presses Stop once, when a cell prints stop_at."""
        outputs = {cls.client.execute(cell, stop_on_error=stop_on_error): "" for cell in cells}
        unfinished = set(outputs)
        while unfinished:
            message = cls.client.get_iopub_msg(timeout=PATIENCE_SECONDS)
            cell, content = message["parent_header"].get("msg_id"), message["content"]
            if cell in outputs:
                text = content.get("text", "") + content.get("data", {}).get("text/plain", "")
                outputs[cell] += text + "\n".join(content.get("traceback", []))
                if stop_at and stop_at in text:
                    cls.manager.interrupt_kernel()
                if content.get("execution_state") == "idle":
                    unfinished.remove(cell)
        return list(outputs.values())

    def test_one_stop_skips_the_queued_cells_and_the_kernel_stays_usable(self) -> None:
        # The Stop arrives while the kernel compiles, where it would be lost.
        slow = 'System.out.println("begun");' + "int unused = 1;" * 10 + "Thread.sleep(600_000);"
        stopped, second, third = self.run_all(slow, "Thread.sleep(600_000);", '"ran"', stop_at="begun")
        self.assertIn("nterrupted", stopped)
        self.assertIn("you pressed Stop", second)
        self.assertIn("you pressed Stop", third)
        self.assertEqual(self.run_all("6 * 7"), ["42"])

    def test_an_error_skips_the_queued_cells_unless_the_client_asks_to_go_on(self) -> None:
        for mistake in ('TraceReader.of("mistyped.txt").centre("Ours", 8).trace()', "noSuchName"):
            self.assertIn("an earlier one failed", self.run_all(mistake, "6 * 7")[1])
        self.assertEqual(self.run_all("noSuchName", "6 * 7", stop_on_error=False)[1], "42")

    def test_bad_input_shows_its_message_alone_and_ends_run_all(self) -> None:
        failed, skipped = self.run_all(f'System.out.println("Reading"); if (true) {BAD_INPUT}', "6 * 7")
        self.assertEqual(failed, "Reading\nNo such trace.\nChoose another.")
        self.assertIn("an earlier one failed", skipped)

    def test_so_does_bad_input_in_the_cell_that_starts_the_library(self) -> None:
        failed, skipped = self.first_cells
        self.assertTrue(failed.endswith("No such trace.\nChoose another."), failed)
        self.assertNotIn("Exception", failed)
        self.assertIn("an earlier one failed", skipped)

    def test_any_other_exception_keeps_its_name(self) -> None:
        self.assertIn("NumberFormatException", self.run_all('Integer.parseInt("x")')[0])

    def test_each_mistake_on_the_java_page_gives_its_message(self) -> None:
        page = (ROOT / "notebooks/workshop/java-for-python.md").read_text(encoding="utf-8")
        mistakes = re.findall(r"^\| `(.*?)` \| `(.*?)` \| .* \|$", page, re.MULTILINE)
        self.assertGreater(len(mistakes), 5)
        self.run_all("var jobs = List.of(Job.of(0, 8, 4));")
        for message, example in mistakes:
            with self.subTest(example):
                wordings = "|".join(re.escape(wording) for wording in message.split("` or `"))
                self.assertRegex(self.run_all(example)[0], wordings)

    def inspect(self, code: str) -> str:
        """What Shift+Tab shows with the cursor at the bar."""
        reply = self.client.inspect(code.replace("|", ""), code.index("|"), reply=True, timeout=PATIENCE_SECONDS)
        return reply["content"]["data"]["text/plain"] if reply["content"]["found"] else ""

    def test_shift_tab_shows_our_javadoc(self) -> None:
        shown = self.inspect('"\U0001f600"; Notebook.say("%d (", Math.abs(1), |)')
        self.assertIn("Notebook.say(String format, Object... values)\n    Shows a paragraph", shown)
        self.assertIn("Connects the library to a Jupyter notebook.", self.inspect("Note|book.start()"))
        self.assertIn("Math.abs(", self.inspect("Math.abs(|"))
        self.assertEqual(self.inspect("1 + |2"), "")
        self.assertEqual(self.run_all('Notebook.help(Notebook.class, "say")'), [shown])

    @unittest.skipUnless(sys.platform == "linux", "only Linux has containers")
    def test_the_heap_and_the_threads_fit_the_limits(self) -> None:
        heap, threads = self.run_all(
            "Runtime.getRuntime().maxMemory() >> 20", "Runtime.getRuntime().availableProcessors()"
        )
        self.assertIn(int(heap), range(450, 513))
        self.assertEqual(threads, "1")

    def test_arrays_print_their_values(self) -> None:
        shown = self.run_all("new double[] {0, 0.1}", 'new String[][] {{"a"}, null}', "new int[500]", "List.of(1)")
        self.assertEqual(shown[:2], ["[0.0, 0.1]", "[[a], null]"])
        self.assertTrue(shown[2].endswith("0, ... 500 values in all]"))
        self.assertEqual(shown[3], "[1]")

    def test_plot_show_shows_or_says_what_to_do(self) -> None:
        figure = 'Histogram.create("Mine", new double[] {1, 2, 2})'
        page = 'File.createTempFile("dcflex", ".html")'
        ours, theirs = self.run_all(f"Plot.show({figure});", f"tech.tablesaw.plotly.Plot.show({figure}, {page});")
        self.assertEqual(ours, "Chart.")
        self.assertIn("call Notebook.show(figure)", theirs)

    def test_a_busy_kernel_ends_when_its_jupyter_is_killed(self) -> None:
        jupyter = f"""
import time
import kernels
manager, client = kernels.start()
client.execute_interactive({START!r}, output_hook=id)
client.execute("Thread.sleep(600_000);")
print(manager.provisioner.pid, flush=True)
time.sleep(600)
"""
        with subprocess.Popen([sys.executable, "-c", jupyter], stdout=subprocess.PIPE) as server:
            kernel = psutil.Process(int(server.stdout.readline()))
            server.kill()
        for _ in range(PATIENCE_SECONDS):
            if not kernel.is_running() or kernel.status() == psutil.STATUS_ZOMBIE:
                return
            time.sleep(0.5)
        kernel.kill()
        self.fail("The kernel outlived its Jupyter.")


if __name__ == "__main__":
    unittest.main()
