package dcflex.internal.jupyter;

import java.util.Optional;
import java.util.stream.Stream;

/** The Jupyter process that started this kernel. */
public final class JupyterProcess {
  private JupyterProcess() {}

  /**
   * Ends this kernel within a few seconds of Jupyter's death. No Java kernel does so itself, and a
   * search would go on for hours with nobody to read it. A kernel in a container or on another host
   * does not descend from its Jupyter, and is left alone.
   */
  @SuppressWarnings({"SystemExitOutsideMain", "FutureReturnValueIgnored"})
  public static void exitWhenItDies() {
    String pid = System.getenv("JPY_PARENT_PID");
    Stream.iterate(
            ProcessHandle.current().parent(),
            Optional::isPresent,
            process -> process.flatMap(ProcessHandle::parent))
        .flatMap(Optional::stream)
        .filter(process -> String.valueOf(process.pid()).equals(pid))
        .findFirst()
        .ifPresent(jupyter -> jupyter.onExit().thenRun(() -> System.exit(1)));
  }
}
