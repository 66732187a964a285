package dcflex.cli;

import dcflex.InputException;
import dcflex.Notation;
import dcflex.grid.Headroom;
import dcflex.grid.Limit;
import dcflex.grid.PowerGrid;
import dcflex.operation.Battery;
import dcflex.operation.Connection;
import dcflex.operation.Operation;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The limit on the whole site's draw, the site's size, and its battery. */
final class ConnectionOptions {
  @Option(
      names = "--limit-kw",
      paramLabel = "K",
      description = "The most that the whole site may draw, at all times.")
  @Nullable Double limitKw;

  @Option(
      names = "--limit",
      paramLabel = "FILE",
      description =
          "Instead of --limit-kw: the limit over time, with columns such as time,limit_kw. If it"
              + " does not cover the window, whole weeks of jobs are repeated through it.")
  @Nullable String limitFile;

  @Option(
      names = "--grid",
      paramLabel = "GRID",
      description =
          "Instead of --limit-kw: keep within the room that a grid's load leaves below its"
              + " threshold. "
              + GridOptions.GRID)
  @Nullable String gridName;

  @Option(
      names = "--mean-mw",
      paramLabel = "M",
      description =
          "Scale the site until it draws this on average (default: its own size; with --grid, the"
              + " grid's headroom at 0.5%% curtailment).")
  @Nullable Double meanMw;

  @Option(
      names = "--battery-kw",
      paramLabel = "P",
      description = "The power of a battery, which starts full and recharges within the limit.")
  @Nullable Double batteryKw;

  @Option(
      names = "--battery-kwh",
      paramLabel = "E",
      description = "The energy that the battery can give.")
  @Nullable Double batteryKwh;

  @Option(
      names = "--battery-efficiency",
      paramLabel = "SHARE",
      description = "The share of the energy that survives the round trip (default: 0.85).")
  double efficiency = Battery.NONE.efficiency();

  @Mixin GridOptions grids;

  private @Nullable PowerGrid grid;

  /** Empty if no limit is given. A limit's file is read at each call. */
  Optional<Limit> limit(Notation notation) {
    if (Stream.of(limitKw, limitFile, gridName).filter(Objects::nonNull).count() > 1) {
      throw new InputException("Give only one of --limit-kw, --limit and --grid.");
    }
    if (gridName == null && (grids.thresholdMw != null || grids.years != null)) {
      throw new InputException(
          "--threshold-mw and --years need --grid. Add it, or leave them out.");
    }
    if (limitFile != null) {
      return Optional.of(Limit.of(grids.series.read(notation, limitFile)));
    }
    return grid(notation)
        .map(PowerGrid::room)
        .or(() -> Optional.ofNullable(limitKw).map(Limit::constant));
  }

  /** The centre at its own size, with its battery. */
  Connection ownSize(Operation operation) {
    if ((batteryKw == null) != (batteryKwh == null)) {
      throw new InputException("A battery needs both --battery-kw and --battery-kwh.");
    }
    return Connection.of(operation)
        .battery(
            new Battery(
                Objects.requireNonNullElse(batteryKw, 0.0),
                Objects.requireNonNullElse(batteryKwh, 0.0),
                efficiency));
  }

  /** The site at the size that is asked for, or else at a grid's headroom or its own size. */
  Connection connection(Operation operation, Notation notation) {
    Connection own = ownSize(operation);
    if (meanMw != null) {
      return own.meanMw(meanMw);
    }
    return grid(notation).map(each -> own.meanMw(headroomMw(each))).orElse(own);
  }

  private static double headroomMw(PowerGrid grid) {
    double mw = grid.headroom(Headroom.USUAL_CURTAILMENT).megawatts();
    if (mw == 0) {
      throw new InputException(
          grid + " has no headroom at 0.5% curtailment by which to size the site. Give --mean-mw.");
    }
    return mw;
  }

  private Optional<PowerGrid> grid(Notation notation) {
    if (grid == null && gridName != null) {
      grid = grids.grid(gridName, notation);
    }
    return Optional.ofNullable(grid);
  }
}
