package dcflex.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dcflex.grid.MeterFit;
import dcflex.grid.PowerSeries;
import dcflex.internal.Provenance;
import dcflex.internal.Setting;
import dcflex.internal.Words;
import dcflex.internal.parse.Cell;
import dcflex.internal.results.TracedColumn;
import dcflex.plot.GridPlots;
import dcflex.trace.DataCentre;
import dcflex.trace.Trace;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "meter",
    description =
        "Fit a centre's constant power, and its power for each busy resource, to its meter and its"
            + " job log. It needs no --capacity, and by default uses all the time that the two"
            + " share.",
    modelTransformer = MeterCommand.MeterFlags.class,
    sortOptions = false)
final class MeterCommand implements Runnable {
  @Spec CommandSpec spec;

  @Option(
      names = "--meter",
      required = true,
      paramLabel = "FILE",
      description = "The meter's readings of power over time: a file, a folder or an archive.")
  String meter = "";

  @Option(
      names = "--step",
      paramLabel = "TIME",
      description = "The time over which power and load are averaged (default: 15m).")
  Duration step = Duration.ofMinutes(15);

  @Option(
      names = "--plot",
      paramLabel = "OUT.svg",
      description = "Draw the meter and the fit to this file, as SVG or PNG.")
  @Nullable String plot;

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  @Mixin TraceOptions trace;
  @Mixin SeriesFileOptions series;

  @Override
  public void run() {
    Setting.wordWith((setting, values) -> MeterFlags.renamed(Main.flag(setting, values)));
    Optional<DataCentre> centre =
        trace.named() || trace.replay ? Optional.of(trace.centre(true)) : Optional.empty();
    Trace jobs = centre.map(DataCentre::trace).orElseGet(trace::file);
    PowerSeries readings = inWindow(series.read(trace.reading.notation(), meter), jobs);
    MeterFit fit = MeterFit.of(jobs, readings, step);
    // The checksum does not depend on the capacity, which a fit does not need.
    String checksum = centre.orElseGet(() -> DataCentre.of("The job log", jobs, 1)).fingerprint();
    Provenance provenance =
        OutputOptions.given(spec)
            .with("trace_checksum", checksum)
            .with("meter_checksum", readings.fingerprint())
            .with("step", step);
    if (plot != null) {
      GridPlots.meter(TracedColumn.trace(fit.table(), provenance)).save(plot);
    }
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.println(provenance.addTo(json(fit)));
      return;
    }
    out.println(fit);
    if (fit.isPhysical()) {
      out.printf(
          "Other commands take it as: --power-kw %s --fixed-power-kw %s%n",
          Words.of(fit.kwPerResource()), Words.of(fit.powerModel().fixedKw()));
    }
  }

  private PowerSeries inWindow(PowerSeries all, Trace jobs) {
    if (trace.start == null && trace.days == null) {
      return all;
    }
    Instant from =
        trace.start == null
            ? Instant.ofEpochSecond(
                Math.max(all.start().getEpochSecond(), (long) jobs.firstStart()))
            : Cell.option("--start", trace.start, trace.reading.notation())
                .time(trace.reading.zone);
    return all.between(
        from, trace.days == null ? all.end() : from.plus(TraceOptions.ofDays(trace.days)));
  }

  private ObjectNode json(MeterFit fit) {
    ObjectNode object =
        JsonNodeFactory.instance
            .objectNode()
            .put("constant_kw", fit.constantKw())
            .put("kw_per_resource", fit.kwPerResource())
            .put("r_squared", SimulateCommand.orNull(fit.rSquared()))
            .put("held_out_error", SimulateCommand.orNull(fit.heldOutError()))
            .put(
                "proportional_held_out_error",
                SimulateCommand.orNull(fit.proportionalHeldOutError()));
    fit.warnings().forEach(object.putArray("warnings")::add);
    return object;
  }

  /** The file of power is a meter here, so --series-unit and its like are called --meter-unit. */
  static final class MeterFlags implements IModelTransformer {
    static String renamed(String flag) {
      return flag.replaceFirst("^--series-", "--meter-");
    }

    @Override
    public CommandSpec transform(CommandSpec command) {
      for (OptionSpec option : List.copyOf(command.options())) {
        String name = renamed(option.longestName());
        if (!name.equals(option.longestName())) {
          command.remove(option).addOption(option.toBuilder().names(name).build());
        }
      }
      return command;
    }
  }
}
