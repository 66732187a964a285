package dcflex.cli;

import dcflex.Citation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "cite", description = "Print how to cite this version, as text and as BibTeX.")
final class CiteCommand implements Runnable {
  @Spec CommandSpec spec;

  @Override
  public void run() {
    spec.commandLine().getOut().println(Citation.current().toString().strip());
  }
}
