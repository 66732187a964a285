package dcflex.cli.bench;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * What the user chose to measure. A suite takes the settings that apply to it.
 *
 * @param traces names in the catalogue
 * @param services the services, or none to leave the choice to the suite
 * @param quotas the speed-ups of dynamic quota, where 0 is off
 * @param peers the names of OR-Tools' solvers, or none for all of them
 * @param limit the time after which a peer, or a search for a cost, is stopped
 * @param records how many jobs or prices a generated file holds
 * @param start the {@code --start} of a command that runs in a fresh process
 * @param main the command line's entry point
 */
public record BenchSettings(
    List<String> traces,
    List<ServiceShape> services,
    List<Double> quotas,
    List<String> peers,
    Duration limit,
    int records,
    Optional<String> start,
    Class<?> main) {
  List<ServiceShape> servicesOr(ServiceShape... defaults) {
    return services.isEmpty() ? List.of(defaults) : services;
  }

  /** The command-line options that select a trace's first days. */
  String window(int days) {
    return start.map(time -> "--start " + time + " ").orElse("") + "--days " + days;
  }
}
