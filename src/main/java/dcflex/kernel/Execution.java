package dcflex.kernel;

import dcflex.internal.concurrent.Parallel;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import jdk.jshell.execution.DirectExecutionControl;
import jdk.jshell.spi.ExecutionControl;
import jdk.jshell.spi.ExecutionControlProvider;
import jdk.jshell.spi.ExecutionEnv;
import org.jspecify.annotations.Nullable;

/** Runs snippets in this JVM, each on a thread that can be interrupted, and keeps their values. */
final class Execution extends DirectExecutionControl implements ExecutionControlProvider {
  private volatile @Nullable FutureTask<@Nullable Object> running;
  private @Nullable Object value;

  @Override
  public String name() {
    return "dcflex";
  }

  @Override
  public ExecutionControl generate(ExecutionEnv env, Map<String, String> parameters) {
    return this;
  }

  @Override
  protected String invoke(Method snippet) throws InvocationTargetException, InterruptedException {
    value = null;
    FutureTask<@Nullable Object> task = new FutureTask<>(() -> snippet.invoke(null));
    running = task;
    Thread thread = new Thread(task, "cell");
    thread.setDaemon(true);
    thread.start();
    try {
      value = task.get();
      return "";
    } catch (CancellationException e) {
      throw new InvocationTargetException(Parallel.interrupted());
    } catch (ExecutionException e) {
      throw e.getCause() instanceof InvocationTargetException thrown
          ? thrown
          : new InvocationTargetException(e);
    }
  }

  /** The value of the snippet that ran last. */
  @Nullable Object value() {
    return value;
  }

  @Override
  public void stop() {
    FutureTask<@Nullable Object> task = running;
    if (task != null) {
      task.cancel(true);
    }
  }
}
