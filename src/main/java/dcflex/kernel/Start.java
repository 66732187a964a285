package dcflex.kernel;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;

/** Starts a kernel of any kind. The arguments are its main class, and then that class's own. */
public final class Start {
  private Start() {}

  @SuppressWarnings("CatchAndPrintStackTrace") // Jupyter copies it into its log.
  public static void main(String[] args) {
    suspendIndexing();
    try {
      Class.forName(args[0])
          .getMethod("main", String[].class)
          .invoke(null, (Object) Arrays.copyOfRange(args, 1, args.length));
    } catch (ReflectiveOperationException e) {
      // When a port is taken, the kernel's other threads would live on. Jupyter tries other ports
      // only once the process has ended.
      e.printStackTrace();
      System.exit(1);
    }
  }

  /**
   * JShell indexes every class of the JDK and the class path in the background, to suggest imports.
   * No kernel asks for those, so the thread that would do it is kept waiting.
   */
  private static void suspendIndexing() {
    try {
      Field indexer =
          Class.forName("jdk.jshell.SourceCodeAnalysisImpl").getDeclaredField("INDEXER");
      if (indexer.trySetAccessible() && indexer.get(null) instanceof Executor executor) {
        executor.execute(new Semaphore(0)::acquireUninterruptibly);
      }
    } catch (ReflectiveOperationException otherJdk) {
      // The kernel works with the index too.
    }
  }
}
