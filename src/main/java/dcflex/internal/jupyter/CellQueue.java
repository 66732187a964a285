package dcflex.internal.jupyter;

import static dcflex.internal.jupyter.Reflection.call;

import dcflex.InputException;
import dcflex.internal.concurrent.Parallel;
import java.lang.reflect.Field;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import jdk.jshell.EvalException;
import jdk.jshell.SnippetEvent;
import org.jspecify.annotations.Nullable;

/**
 * Makes Stop, or an error, end Run All. Jupyter sends every cell of Run All to the kernel at once.
 * Python's kernel drops the queued ones after a failure, but the Java kernels run them, on
 * variables that were never set. This class stands in front of a kernel's handlers and skips those
 * cells. It also shows bad input by its message alone, with no stack.
 */
public final class CellQueue {
  private static final String STOPPED =
      "This cell was not run, because you pressed Stop. Run the stopped cell again, then this one.";
  private static final String FAILED =
      "This cell was not run, because an earlier one failed. Correct that cell and run it, then"
          + " this one.";
  private static final String PLOT_SHOW =
      "Tablesaw's Plot.show opens a desktop browser, which a notebook does not have. End the cell"
          + " with the figure itself, or call Notebook.show(figure).";

  /** A kernel takes one waiting message every 50 ms, and not every message is a cell. */
  private static final Duration NEXT_CELL_WITHIN = Duration.ofSeconds(1);

  private static final Duration INTERRUPT_EVERY = Duration.ofMillis(50);

  /** The bit with which a ZeroMQ socket says that a message is waiting. */
  private static final int POLLIN = 1;

  private static boolean installed;
  private static volatile Runnable afterFailure = () -> {};

  private final Object kernel;
  private boolean running;
  private long queuedUntil = System.nanoTime();

  /** Why queued cells are being skipped; null while they run. */
  private @Nullable String reason;

  /** The message of the InputException that has ended the running cell. */
  private @Nullable String badInput;

  private CellQueue(Object kernel) {
    this.kernel = kernel;
  }

  /** Guards a kernel that has not run a cell yet. */
  public static void guard(Object kernel, Object connection) {
    install(kernel, new Connection(connection));
  }

  /**
   * Guards the kernel whose cell is calling, unless it is guarded already.
   *
   * @param tidy runs when a cell has failed or was stopped, while that cell can still show output
   */
  public static void guardFromCell(Object kernel, Runnable tidy) {
    afterFailure = tidy;
    Object reply = Connection.runningReply(kernel);
    install(kernel, Connection.fromCell(kernel))
        .ifPresent(
            queue -> {
              queue.begin();
              beforeSending(reply, () -> queue.finish(reply));
            });
  }

  /** Runs an action when the kernel's own handler has returned, and has not yet sent its reply. */
  private static void beforeSending(Object reply, Runnable action) {
    Reflection.set(
        reply,
        "deferred",
        new ArrayDeque<Object>((Collection<?>) Reflection.field(reply, "deferred")) {
          private boolean done;

          @Override
          public Object pop() {
            if (!done) {
              done = true;
              action.run();
            }
            return super.pop();
          }
        });
  }

  private static synchronized Optional<CellQueue> install(Object kernel, Connection connection) {
    if (installed) {
      return Optional.empty();
    }
    installed = true;
    CellQueue queue = new CellQueue(kernel);
    Reflection.shellOf(kernel).onSnippetEvent(queue::holdBackBadInput);
    Object execute = connection.handler("EXECUTE_REQUEST");
    Object interrupt = connection.handler("INTERRUPT_REQUEST");
    Object errorType = call(connection.type("EXECUTE_REPLY"), "error");
    connection.handle(
        "EXECUTE_REQUEST", (reply, request) -> queue.execute(execute, errorType, reply, request));
    connection.handle(
        "INTERRUPT_REQUEST",
        (reply, request) -> {
          queue.stop();
          call(interrupt, "handle", reply, request);
        });
    return Optional.of(queue);
  }

  private void execute(Object handler, Object errorType, Object reply, Object request) {
    Optional<String> skipped = begin();
    if (skipped.isPresent()) {
      call(reply, "setBusyDeferIdle");
      call(reply, "writeToStdErr", skipped.get() + "\n");
      Class<?> error = Reflection.lastParameter(reply, "replyError", 2);
      call(
          call(reply, "defer"),
          "replyError",
          errorType,
          Reflection.create(error, "Aborted", skipped.get(), List.of()));
      end(reply);
    } else {
      call(handler, "handle", reply, request);
      finish(reply);
    }
  }

  /** The kernel's next message will be the stack. Deferring it lets {@link #finish} rewrite it. */
  private void holdBackBadInput(SnippetEvent event) {
    if (event.exception() instanceof EvalException thrown
        && thrown.getExceptionClassName().equals(InputException.class.getName())) {
      badInput = thrown.getMessage();
      call(Connection.runningReply(kernel), "defer");
    }
  }

  private void finish(Object reply) {
    List<Object> errors = errorsIn(reply);
    if (badInput != null) {
      for (Object error : errors) {
        Reflection.set(error, "errName", InputException.class.getSimpleName());
        Reflection.set(error, "errMsg", badInput);
        Reflection.set(error, "stacktrace", badInput.lines().toList());
      }
      badInput = null;
    }
    if (!errors.isEmpty()) {
      failed(errors.get(0), reply, call(reply, "getContext"));
    }
    end(reply);
  }

  /** Starts a cell, or returns why it is skipped. */
  private synchronized Optional<String> begin() {
    if (System.nanoTime() - queuedUntil > 0) {
      reason = null;
    }
    running = reason == null;
    return Optional.ofNullable(reason);
  }

  private synchronized void end(Object reply) {
    running = false;
    boolean waiting = ((Integer) call(call(reply, "getShell"), "getEvents") & POLLIN) != 0;
    queuedUntil = System.nanoTime() + (waiting ? NEXT_CELL_WITHIN.toNanos() : 0);
  }

  private void failed(Object error, Object reply, Object request) {
    if (call(error, "getErrorMessage").toString().contains("Browser not supported")) {
      call(reply, "writeToStdErr", PLOT_SHOW + "\n");
    }
    afterFailure.run();
    synchronized (this) {
      if (reason == null && (Boolean) call(call(request, "getContent"), "shouldStopOnError")) {
        reason = FAILED;
      }
    }
  }

  /**
   * A kernel keeps its reply to a cell in a lambda, which it runs after the handler has returned.
   */
  private static List<Object> errorsIn(Object reply) {
    List<Object> errors = new ArrayList<>();
    for (Object deferred : (Collection<?>) Reflection.field(reply, "deferred")) {
      List<Field> messages =
          Arrays.stream(deferred.getClass().getDeclaredFields())
              .filter(field -> field.getType().getSimpleName().equals("Message"))
              .toList();
      for (Field message : messages) {
        Object content = call(Reflection.read(message, deferred), "getContent");
        if (Reflection.has(content, "getStacktrace")) {
          errors.add(content);
        }
      }
    }
    return errors;
  }

  /**
   * A kernel loses an interrupt that arrives while it compiles the next statement of a cell, so the
   * interrupt is repeated until the cell has ended.
   */
  private synchronized void stop() {
    if (running || System.nanoTime() - queuedUntil < 0) {
      reason = STOPPED;
      Parallel.daemon(
              () -> {
                while (interruptAgain()) {
                  LockSupport.parkNanos(INTERRUPT_EVERY.toNanos());
                }
              })
          .start();
    }
  }

  private synchronized boolean interruptAgain() {
    boolean stopping = running && reason != null;
    if (stopping) {
      call(kernel, "interrupt");
    }
    return stopping;
  }
}
