package dcflex.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dcflex.grid.Headroom;
import dcflex.grid.PowerGrid;
import dcflex.internal.Provenance;
import dcflex.internal.results.Schema;
import dcflex.internal.results.Tables;
import java.io.PrintWriter;
import java.time.ZoneId;
import java.time.ZoneOffset;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "headroom",
    description =
        "Find the largest constant load that a grid can add if that load is sometimes curtailed, by"
            + " the rule of Duke's Rethinking Load Growth.",
    sortOptions = false)
final class HeadroomCommand implements Runnable {
  private static final int EVENTS_SHOWN = 5;

  @Spec CommandSpec spec;

  @Parameters(paramLabel = "GRID", description = GridOptions.GRID)
  String name = "";

  @Option(
      names = "--curtailment",
      paramLabel = "SHARE",
      description = "The share of its energy that the new load gives up (default: 0.005).")
  double curtailment = Headroom.USUAL_CURTAILMENT;

  @Option(names = "--json", description = "Print one JSON object, with every event.")
  boolean json;

  @Mixin GridOptions options;

  @Option(
      names = "--timezone",
      paramLabel = "ZONE",
      description = "The zone of a file's seasons, and of times that state none (default: UTC).")
  ZoneId zone = ZoneOffset.UTC;

  @Mixin NotationOptions notation;

  @Override
  public void run() {
    PowerGrid grid = options.grid(name, notation.in(zone));
    Headroom headroom = grid.headroom(curtailment);
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      Provenance provenance =
          OutputOptions.given(spec)
              .with("grid", grid.toString())
              .with("grid_key", grid.key())
              .with("curtailment", curtailment);
      out.println(provenance.addTo(json(grid, headroom)));
      return;
    }
    out.println(headroom);
    if (!headroom.events().isEmpty()) {
      out.println();
      out.println(
          Tables.text(
              headroom
                  .table()
                  .sortDescendingOn(Schema.CURTAILED.name())
                  .first(EVENTS_SHOWN)
                  .setName("The largest events.")));
    }
  }

  private ObjectNode json(PowerGrid grid, Headroom headroom) {
    ObjectNode object =
        JsonNodeFactory.instance
            .objectNode()
            .put("grid", grid.toString())
            .put("curtailment", curtailment)
            .put("headroom_mw", headroom.megawatts())
            .put("summer_threshold_mw", SimulateCommand.orNull(headroom.summerThresholdMw()))
            .put("winter_threshold_mw", SimulateCommand.orNull(headroom.winterThresholdMw()))
            .put("curtailed_hours_per_year", headroom.curtailedHoursPerYear())
            .put("mean_event_hours", headroom.meanEventHours())
            .put("longest_event_hours", headroom.longestEventHours());
    headroom.warnings().forEach(object.putArray("warnings")::add);
    ArrayNode events = object.putArray("events");
    for (Headroom.Event event : headroom.events()) {
      events
          .addObject()
          .put("start", event.start().toString())
          .put("hours", event.hours())
          .put("deepest_mw", event.deepestMw())
          .put("curtailed_mwh", event.curtailedMwh());
    }
    return object;
  }
}
