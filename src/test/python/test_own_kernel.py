"""Checks the kernel named java against Jupyter's messaging protocol. KernelsIT runs this on our own kernel."""

import unittest

import jupyter_kernel_test
import kernels


class OwnKernelTest(jupyter_kernel_test.KernelTests):
    kernel_name = "java"
    language_name = "Java"
    file_extension = ".jshell"
    code_hello_world = 'System.out.println("hello, world");'
    code_stderr = 'System.err.println("oops");'
    code_generate_error = 'throw new IllegalStateException("oops");'
    code_execute_result = ({"code": "1 + 2", "result": "3"},)
    code_inspect_sample = "Math.abs("
    code_display_data = ({"code": 'dcflex.notebook.Notebook.say("Hello");', "mime": "text/html"},)
    completion_samples = ({"text": "Math.hyp", "matches": {"hypot("}},)
    complete_code_samples = ("int one = 1;", "1 + 2")
    incomplete_code_samples = ("void open() {", "Math.max(1,")

    @classmethod
    def setUpClass(cls) -> None:
        cls.km, cls.kc = kernels.start()


if __name__ == "__main__":
    unittest.main()
