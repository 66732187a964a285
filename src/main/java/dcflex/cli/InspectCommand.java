package dcflex.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dcflex.trace.DataCentre;
import dcflex.trace.Trace;
import dcflex.workload.Workload;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "inspect",
    description = "Show what a trace holds and what was skipped.",
    sortOptions = false)
final class InspectCommand implements Runnable {
  @Spec CommandSpec spec;
  @Mixin TraceOptions options;

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  @Override
  public void run() {
    ObjectNode facts = JsonNodeFactory.instance.objectNode();
    Trace trace = options.hasCapacity() ? describeCentre(facts) : options.file();
    facts.put("jobs", trace.size()).put("resource_hours", trace.resourceHours());
    IntStream.range(0, trace.size())
        .mapToDouble(trace::start)
        .min()
        .ifPresent(t -> facts.put("first_start", time(t)));
    IntStream.range(0, trace.size())
        .mapToDouble(trace::end)
        .max()
        .ifPresent(t -> facts.put("last_end", time(t)));
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      ObjectNode skipped = facts.putObject("skipped");
      trace.skipped().forEach(s -> skipped.put(s.reason(), s.count()));
      out.println(facts);
    } else {
      facts
          .properties()
          .forEach(
              fact ->
                  out.printf(
                      "%-18s %s%n", fact.getKey().replace('_', ' '), fact.getValue().asText()));
      trace
          .skipped()
          .forEach(
              s ->
                  out.printf(
                      "%-18s %d as %s, the first in line %d%n",
                      "skipped", s.count(), s.reason(), s.firstLine()));
    }
  }

  private Trace describeCentre(ObjectNode facts) {
    DataCentre centre = options.centre();
    DoubleSummaryStatistics load =
        Arrays.stream(Workload.of(centre).exact().horizon(Duration.ofDays(1)).utilisation())
            .summaryStatistics();
    facts
        .put("trace", centre.label())
        .put("capacity", centre.capacity())
        .put("window_start", centre.start().toString())
        .put("window_days", (double) centre.length().toSeconds() / 86_400)
        .put("mean_utilisation", load.getAverage())
        .put("peak_utilisation", load.getMax());
    return centre.trace();
  }

  private static String time(double seconds) {
    return Instant.ofEpochSecond(Math.round(seconds)).toString();
  }
}
