package dcflex;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualIT {
  @Test
  void everyCommandAndJavaSnippetWorks(@TempDir Path folder) throws Exception {
    Script tests = Script.pythonTests(folder, "test_docs.py");
    assertThat(tests.succeed()).contains("Ran 5 tests");
  }
}
