package dcflex.notebook;

import dcflex.internal.Html;
import dcflex.internal.Words;
import dcflex.internal.concurrent.Progress;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One bar at a time, redrawn in place and cleared at the end. */
final class ProgressBars implements Progress.Display {
  private final Frontend frontend;
  private @Nullable Progress current;
  private String id = "";

  ProgressBars(Frontend frontend) {
    this.frontend = frontend;
  }

  @Override
  public synchronized void show(Progress task) {
    boolean fresh = current == null;
    if (fresh && !task.closed()) {
      current = task;
      id = UUID.randomUUID().toString();
    }
    if (task.equals(current)) {
      current = task.closed() ? null : task;
      frontend.display(id, !fresh, task.closed() ? Outputs.of("", "") : bar(task));
    }
  }

  private static Map<String, String> bar(Progress task) {
    String left =
        task.remaining()
            .map(time -> ", about " + Words.of(Duration.ofSeconds(time.toSeconds())) + " left")
            .orElse("");
    String text = task.label() + ": " + task.done() + " of " + task.total() + left;
    return Outputs.of(
        "<progress value=\"%s\" max=\"%s\"></progress> %s"
            .formatted(task.done(), task.total(), Html.escape(text)),
        text);
  }

  @Override
  public void warn(String message) {
    System.err.println("Warning: " + message);
  }
}
