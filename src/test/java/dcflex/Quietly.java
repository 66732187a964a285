package dcflex;

import dcflex.internal.concurrent.Progress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Collects the warnings of one test. */
public final class Quietly implements Progress.Display, BeforeEachCallback, AfterEachCallback {
  private final List<String> warnings = Collections.synchronizedList(new ArrayList<>());

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public void beforeEach(ExtensionContext context) {
    Progress.displayOn(this);
  }

  @Override
  public void afterEach(ExtensionContext context) {
    warnings.clear();
  }

  @Override
  public void show(Progress task) {}

  @Override
  public void warn(String message) {
    warnings.add(message);
  }
}
