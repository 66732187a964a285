package dcflex.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dcflex.InputException;
import dcflex.Notation;
import dcflex.grid.Limit;
import dcflex.internal.Provenance;
import dcflex.internal.io.AtomicFile;
import dcflex.internal.results.Tables;
import dcflex.internal.results.TracedColumn;
import dcflex.operation.ConnectionRun;
import dcflex.operation.Operation;
import dcflex.operation.Sizing;
import dcflex.plot.GridPlots;
import dcflex.trace.DataCentre;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "connect",
    description =
        "Keep a whole site under a limit on its connection, or within a grid's room, and say what"
            + " its jobs deliver and what is left for a battery. With no limit, find the lowest"
            + " constant connection that it can keep.",
    modelTransformer = ConnectCommand.WithoutCalls.class,
    sortOptions = false)
final class ConnectCommand implements Runnable {
  @Spec CommandSpec spec;

  @Mixin ConnectionOptions site;

  @Option(
      names = "--largest",
      description = "Find the largest site of this kind that keeps the limit with this battery.")
  boolean largest;

  @Option(
      names = "--max-late-work",
      paramLabel = "SHARE",
      description =
          "The share of work that may end past its delay limit, if the limit is to count as kept"
              + " (default: 0.01).")
  double maxLateWork = 0.01;

  @Option(
      names = "--timeline",
      paramLabel = "OUT.csv",
      description = "Write the limit, the site's draw and the battery in each step to this file.")
  @Nullable Path timeline;

  @Option(
      names = "--plot",
      paramLabel = "OUT.svg",
      description = "Draw the worst week to this file, as SVG or PNG.")
  @Nullable String plot;

  @Mixin OperationOptions options;
  @Mixin OutputOptions output;

  @Override
  public void run() {
    Stream.of(timeline, output.schedule, plot == null ? null : Path.of(plot))
        .filter(Objects::nonNull)
        .forEach(AtomicFile::requireWritable);
    Notation notation = options.trace.reading.notation();
    Optional<Limit> limit = site.limit(notation);
    if (largest && (limit.isEmpty() || site.meanMw != null)) {
      throw new InputException(
          "--largest finds the size that fits a limit. Give --limit-kw, --limit or --grid, and"
              + " leave out --mean-mw.");
    }
    DataCentre centre = options.centre();
    Operation operation = options.operation(centre).maxLateWork(maxLateWork);
    Provenance provenance =
        OutputOptions.given(spec)
            .and(operation.provenance())
            .with("limit_key", limit.map(Limit::key).orElse(null));
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("trace", centre.label());
    Optional<Sizing> sizing = Optional.empty();
    if (limit.isEmpty()) {
      sizing = Optional.of(site.connection(operation, notation).lowestLimit());
      json.put("lowest_limit_kw", sizing.get().kilowatts());
    } else if (largest) {
      sizing = Optional.of(site.ownSize(operation).largestUnder(limit.get()));
      json.put("largest_mean_kw", sizing.get().kilowatts());
    }
    Optional<ConnectionRun> run =
        sizing
            .map(Sizing::run)
            .orElseGet(
                () -> Optional.of(site.connection(operation, notation).under(limit.orElseThrow())));
    run.ifPresent(each -> save(each, provenance));
    String statement =
        Stream.concat(sizing.stream(), run.stream())
            .map(Object::toString)
            .collect(Collectors.joining(System.lineSeparator()));
    PrintWriter out = spec.commandLine().getOut();
    if (output.json) {
      run.ifPresent(each -> add(each, json));
      out.println(
          provenance
              .addTo(json)
              .put("power_model", operation.power().toString())
              .put("statement", statement));
    } else {
      out.printf("%s.%n%s%n%s%n", operation, statement, options.powerNote(operation));
    }
  }

  private void save(ConnectionRun run, Provenance provenance) {
    if (plot != null) {
      GridPlots.week(TracedColumn.trace(run.worstWeek(), provenance)).save(plot);
    }
    if (timeline != null) {
      provenance.writeBeside(timeline, file -> AtomicFile.write(file, Tables.csv(run.table())));
    }
    if (output.schedule != null) {
      output.save(List.of(run.schedule()), provenance);
    }
  }

  private static void add(ConnectionRun run, ObjectNode json) {
    ConnectionRun.Totals totals = run.totals();
    json.put("simulated_hours", totals.hours())
        .put("jobs_repeated", run.jobsRepeated())
        .put("scale", run.scale())
        .put("mean_kw", totals.meanKw())
        .put("peak_kw", totals.peakKw())
        .put("asked_kwh", totals.askedKwh())
        .put("limited_hours", totals.limitedHours())
        .put("delivered_kwh", totals.deliveredKwh())
        .put("delivered_share", SimulateCommand.orNull(totals.deliveredShare()))
        .put("battery_given_kwh", totals.batteryKwh())
        .put("unserved_kwh", totals.unservedKwh())
        .put("unserved_hours", totals.unservedHours())
        .put("peak_unserved_kw", totals.peakUnservedKw())
        .put("late_work_share", totals.lateWorkShare())
        .put("delay_cost_usd", totals.delayCostUsd())
        .put("exact_cost_usd_per_kwh", SimulateCommand.orNull(totals.exactCost()))
        .put("battery_needed_kw", totals.batteryNeededKw())
        .put("battery_needed_kwh", totals.batteryNeededKwh())
        .put("keeps_limit", run.keepsTheLimit());
    run.warnings().forEach(json.putArray("warnings")::add);
  }

  /** A limit takes the place of calls, so the controller's options about those go. */
  static final class WithoutCalls implements IModelTransformer {
    private static final List<String> FLAGS =
        List.of(
            "--duration",
            "--frequency",
            "--activations",
            "--baseline",
            "--reference",
            "--rebound",
            "--recovery");

    @Override
    public CommandSpec transform(CommandSpec command) {
      FLAGS.stream().map(command::findOption).filter(Objects::nonNull).forEach(command::remove);
      return command;
    }
  }
}
