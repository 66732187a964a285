package dcflex.kernel;

import dcflex.internal.jupyter.CellQueue;
import dcflex.internal.jupyter.JupyterProcess;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Map;
import jdk.jshell.JShell;
import jdk.jshell.SourceCodeAnalysis;
import org.dflib.jjava.jupyter.channels.JupyterConnection;
import org.dflib.jjava.jupyter.channels.ShellReplyEnvironment;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.dflib.jjava.jupyter.kernel.JupyterIO;
import org.dflib.jjava.jupyter.kernel.KernelConnectionProperties;
import org.dflib.jjava.jupyter.kernel.LanguageInfo;
import org.dflib.jjava.jupyter.kernel.ReplacementOptions;
import org.dflib.jjava.jupyter.kernel.comm.CommManager;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.kernel.display.Renderer;
import org.dflib.jjava.jupyter.kernel.magic.MagicParser;
import org.dflib.jjava.jupyter.kernel.magic.MagicTranspiler;
import org.dflib.jjava.jupyter.kernel.magic.MagicsRegistry;
import org.dflib.jjava.jupyter.kernel.util.StringStyler;
import org.dflib.jjava.jupyter.messages.Message;
import org.dflib.jjava.jupyter.messages.MessageType;
import org.dflib.jjava.jupyter.messages.reply.CommInfoReply;
import org.dflib.jjava.jupyter.messages.reply.HistoryReply;
import org.dflib.jjava.jupyter.messages.reply.KernelInfoReply;
import org.dflib.jjava.jupyter.messages.request.KernelInfoRequest;
import org.jspecify.annotations.Nullable;

/** Speaks Jupyter's protocol for {@link Cells}. Jupyter starts it with a connection file. */
public final class JavaKernel extends BaseKernel {
  private final Cells cells = new Cells();

  @SuppressWarnings("NullAway") // The base class takes null for "no history".
  private JavaKernel() {
    super(
        "dcflex",
        "1",
        new LanguageInfo.Builder("Java")
            .version(Runtime.version().toString())
            .mimetype("text/x-java-source")
            .fileExtension(".jshell")
            .pygments("java")
            .codemirror("java")
            .build(),
        List.of(),
        null,
        new JupyterIO(StandardCharsets.UTF_8),
        new CommManager(),
        new Renderer(),
        new MagicParser("%", "%%", new MagicTranspiler()),
        new MagicsRegistry(),
        false,
        new StringStyler.Builder().build());
  }

  public static void main(String[] args) throws IOException, GeneralSecurityException {
    JupyterConnection connection =
        new JupyterConnection(KernelConnectionProperties.parse(Files.readString(Path.of(args[0]))));
    JavaKernel kernel = new JavaKernel();
    kernel.onStartup();
    kernel.becomeHandlerForConnection(connection);
    // The base class leaves the first unanswered and omits the status of the second.
    connection.setHandler(
        MessageType.HISTORY_REQUEST,
        (env, request) -> {
          env.setBusyDeferIdle();
          env.reply(new NoHistory());
        });
    connection.setHandler(
        MessageType.COMM_INFO_REQUEST,
        (env, request) -> {
          env.setBusyDeferIdle();
          env.reply(new NoComms());
        });
    CellQueue.guard(kernel, connection);
    JupyterProcess.exitWhenItDies();
    connection.connect();
    connection.waitUntilClose();
    System.exit(0);
  }

  /** The base class omits the status that the protocol requires of this reply. */
  @Override
  protected void handleKernelInfoRequest(
      ShellReplyEnvironment env, Message<KernelInfoRequest> request) {
    env.setBusyDeferIdle();
    env.reply(new KernelInfo(this));
  }

  /** Named as in JJava, so that the library finds it in the same way. */
  public JShell getJShell() {
    return cells.shell();
  }

  @Override
  public @Nullable Object evalRaw(String code) {
    return cells.evaluate(code);
  }

  @Override
  public List<String> formatError(Throwable error) {
    return error instanceof CellException
        ? String.valueOf(error.getMessage()).lines().toList()
        : super.formatError(error);
  }

  @Override
  public void interrupt() {
    cells.interrupt();
  }

  @Override
  public ReplacementOptions complete(String code, int at) {
    int[] anchor = {at};
    List<String> options =
        cells.analysis().completionSuggestions(code, at, anchor).stream()
            .map(SourceCodeAnalysis.Suggestion::continuation)
            .distinct()
            .toList();
    return new ReplacementOptions(options, anchor[0], at);
  }

  @Override
  public @Nullable DisplayData inspect(String code, int at, boolean detail) {
    List<String> signatures =
        cells.analysis().documentation(code, at, false).stream()
            .map(SourceCodeAnalysis.Documentation::signature)
            .toList();
    return signatures.isEmpty() ? null : new DisplayData(String.join("\n", signatures));
  }

  @Override
  public String isComplete(String code) {
    return cells.analysis().analyzeCompletion(code).completeness().isComplete()
        ? IS_COMPLETE_YES
        : "";
  }

  private static final class KernelInfo extends KernelInfoReply {
    @SuppressWarnings("unused") // Read by the JSON encoder.
    private final String status = "ok";

    KernelInfo(BaseKernel kernel) {
      super(
          "5.3",
          kernel.getName(),
          kernel.getVersion(),
          kernel.getLanguageInfo(),
          kernel.getBanner(),
          kernel.getHelpLinks());
    }
  }

  private static final class NoHistory extends HistoryReply {
    @SuppressWarnings("unused") // Read by the JSON encoder.
    private final String status = "ok";

    NoHistory() {
      super(List.of());
    }
  }

  private static final class NoComms extends CommInfoReply {
    @SuppressWarnings("unused") // Read by the JSON encoder.
    private final String status = "ok";

    NoComms() {
      super(Map.of());
    }
  }
}
