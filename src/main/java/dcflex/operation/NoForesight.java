package dcflex.operation;

import dcflex.internal.store.Store;
import dcflex.model.Service;
import dcflex.solver.Flexibility;
import dcflex.study.internal.controller.ControllerStudy;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import tech.tablesaw.api.Table;

/**
 * Compares the controller with the paper's model over several centres. The results for the open
 * panel, {@link Service#CONGESTION_MANAGEMENT} and the default settings are stored; any others are
 * computed once and kept in the cache, unless the policy is your own. Amounts are fractions of
 * capacity.
 */
public final class NoForesight {
  private final List<Flexibility> settings;
  private final Service service;
  private final ControllerStudy study;

  private NoForesight(List<Flexibility> settings, Service service, UnaryOperator<Operation> how) {
    this.settings = List.copyOf(settings);
    this.service = service;
    study = new ControllerStudy(Store.usualFolder(), settings, service, how);
  }

  /** A comparison of these centres, for a service that is called at random times. */
  public static NoForesight of(List<Flexibility> centres, Service service) {
    return new NoForesight(centres, service, UnaryOperator.identity());
  }

  /** Changes the controller's settings from their defaults, in the same way for every centre. */
  public NoForesight operated(UnaryOperator<Operation> how) {
    return new NoForesight(settings, service, how);
  }

  /**
   * What the paper's model delivers in a call, by the day of the horizon on which the call begins:
   * centre, kind, day of horizon, calls, flexibility.
   */
  public Table byDay() {
    return study.byDay();
  }

  /**
   * For each centre: the paper's mean; the controller's best mean within the limit on late work;
   * its promise and the cost of that; and the promise with run times known. Those rest on {@link
   * BaselineRule#PAPER}, which no meter can measure. Last comes the promise under {@link
   * BaselineRule#LEVEL}.
   */
  public Table comparison() {
    return study.comparison();
  }

  /**
   * The {@link #comparison} with three more columns, for baselines that a meter can measure: the
   * promise and the amount to sign against ten like days with an additive adjustment, and the
   * amount to sign under {@link BaselineRule#LEVEL}.
   */
  public Table metered() {
    return study.metered();
  }

  /**
   * For each measure of {@link #comparison}: the AI centres' mean less the general-purpose ones',
   * and the change in that lead from the paper's model, with the change's 95% interval, low to
   * high. The verdict is "grows" or "shrinks" only where that interval leaves out 0.
   */
  public Table lead() {
    return study.lead();
  }

  /**
   * The promise from the first half of each window, tried with new draws on the second half. "held"
   * is "yes" where the calls met and the late work of all draws together keep to the limits, "no"
   * where they do not, and "no offer" where the first half allowed none.
   */
  public Table secondHalf() {
    return study.secondHalf();
  }

  /**
   * The trials of a {@link RollingTest} on each centre's whole log, in periods of 28 days, under
   * each baseline and under the example contracts. They are stored for every trace of the
   * catalogue.
   */
  public Table backTest() {
    return study.backTest();
  }

  /**
   * The {@link TrackRecord} of those trials for each kind of terms. The traces on which the method
   * was chosen are counted apart from those that were held out.
   */
  public Table trackRecord() {
    return study.trackRecord();
  }

  /**
   * Computes the results of {@link #byDay}, {@link #comparison} and {@link #secondHalf} anew, and
   * writes them to one file. Where that is named no-foresight-v1.csv and lies among the results in
   * the cache, they count as stored.
   */
  public void recompute(Path file) {
    study.recompute(file);
  }
}
