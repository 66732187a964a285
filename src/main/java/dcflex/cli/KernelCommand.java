package dcflex.cli;

import dcflex.InputException;
import dcflex.internal.concurrent.Progress;
import dcflex.internal.io.DataFolders;
import dcflex.internal.jupyter.KernelFolder;
import dcflex.internal.jupyter.Kernels;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "kernel", description = "Set up the Java kernel for Jupyter.")
final class KernelCommand {
  enum Which {
    AUTO,
    IJAVA,
    JJAVA,
    OWN
  }

  @Spec CommandSpec spec;

  @Command(description = "Install it under the name java, replacing any kernel of that name.")
  void install(
      @Option(
              names = "--kind",
              paramLabel = "auto|ijava|jjava|own",
              defaultValue = "auto",
              description =
                  "Stock IJava (from IJAVA_ZIP or its release), JJava (through pip), or dcflex's"
                      + " own kernel. auto takes the first of these that can be installed.")
          Which which,
      @Option(
              names = "--into",
              paramLabel = "DIR",
              description = "Jupyter's data folder (default: this user's).")
          @Nullable Path into) {
    KernelFolder folder = into == null ? KernelFolder.ofUser() : KernelFolder.in(into);
    Kernels.Kernel kernel = fetch(which, folder.path());
    folder.install(kernel);
    spec.commandLine().getOut().println("Installed " + kernel.name() + " in " + folder.path());
    folder.rival().ifPresent(Progress::warn);
  }

  private static Kernels.Kernel fetch(Which which, Path folder) {
    return switch (which) {
      case IJAVA -> Kernels.ijava(folder);
      case JJAVA -> Kernels.jjava(folder);
      case OWN -> Kernels.own();
      case AUTO ->
          DataFolders.setting("IJAVA_ZIP").isPresent() ? Kernels.ijava(folder) : first(folder);
    };
  }

  private static Kernels.Kernel first(Path folder) {
    for (Which stock : List.of(Which.IJAVA, Which.JJAVA)) {
      try {
        return fetch(stock, folder);
      } catch (InputException e) {
        Progress.warn(e.getMessage() + " The next kind of kernel is tried.");
      }
    }
    return Kernels.own();
  }
}
