package dcflex.notebook;

import dcflex.internal.Html;
import dcflex.internal.concurrent.Progress;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One bar at a time, redrawn in place and cleared at the end. */
final class ProgressBars implements Progress.Display {
  private final Frontend frontend;
  private @Nullable Progress current;

  /** The output that shows the current task; empty while no bar shows. */
  private String id = "";

  private Runnable beforeBar = () -> {};

  ProgressBars(Frontend frontend) {
    this.frontend = frontend;
  }

  @Override
  public synchronized void show(Progress task) {
    if (!task.equals(current)) {
      if (id.isEmpty() && !task.closed()) {
        current = task;
        beforeBar.run();
        id = frontend.display(bar(task));
      }
    } else if (task.closed()) {
      clear();
    } else if (!id.isEmpty()) {
      frontend.replace(id, bar(task));
    }
  }

  /**
   * Sets what is done whenever a bar is about to appear, that is, when work turns out to take time.
   */
  synchronized void beforeBar(Runnable action) {
    beforeBar = action;
  }

  /** Removes the bar. Its task, which may still be winding down, does not bring it back. */
  synchronized void clear() {
    if (!id.isEmpty()) {
      frontend.replace(id, Outputs.of("", ""));
      id = "";
    }
  }

  private static Map<String, String> bar(Progress task) {
    String text = task.toString();
    return Outputs.of(
        "<progress value=\"%s\" max=\"%s\"></progress> %s"
            .formatted(task.position(), task.total(), Html.escape(text)),
        text);
  }

  @Override
  public void warn(String message) {
    System.err.println("Warning: " + message);
  }
}
