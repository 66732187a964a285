"""Starts kernels for the scripts and the tests. As a command, it runs one notebook and prints it with its outputs."""

from __future__ import annotations

import sys
import time
from pathlib import Path
from typing import Any

import nbformat
from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.manager import KernelManager, start_new_kernel
from nbclient import NotebookClient
from nbformat import NotebookNode

# Jupyter chooses a kernel's ports before Java starts, and now and then another socket takes one first.
STARTS = 3


def report_failed_start(error: RuntimeError) -> None:
    print(f"The kernel did not start ({error}), and is started again.", file=sys.stderr, flush=True)


def start(**options: Any) -> tuple[KernelManager, BlockingKernelClient]:
    """Starts the kernel named java."""
    options["kernel_name"] = "java"
    for _ in range(STARTS - 1):
        try:
            return start_new_kernel(**options)
        except RuntimeError as error:
            report_failed_start(error)
    return start_new_kernel(**options)


class Client(NotebookClient):
    """Remembers whether it reached a cell, and the seconds and the number of its slowest one."""

    reached_a_cell = False
    slowest = (0.0, 0)

    async def async_execute_cell(self, cell: NotebookNode, cell_index: int, *args: Any, **options: Any) -> NotebookNode:
        self.reached_a_cell = True
        began = time.monotonic()
        result = await super().async_execute_cell(cell, cell_index, *args, **options)
        self.slowest = max(self.slowest, (time.monotonic() - began, cell_index + 1))
        return result


def execute(notebook: NotebookNode, folder: Path, **options: Any) -> Client:
    """Runs every cell in the folder, and puts the outputs into the notebook. The options are the kernel's."""
    resources = {"metadata": {"path": str(folder)}}
    starts = 0
    while True:
        client = Client(notebook, kernel_name="java", timeout=None, record_timing=False, resources=resources)
        starts += 1
        try:
            client.execute(**options)
            return client
        except RuntimeError as error:
            if starts == STARTS or client.reached_a_cell:
                raise
            report_failed_start(error)


if __name__ == "__main__":
    path = Path(sys.argv[1])
    executed = nbformat.read(path, 4)
    execute(executed, path.parent)
    nbformat.write(executed, sys.stdout)
