package dcflex.study.internal.sweep;

import dcflex.InputException;
import dcflex.internal.Clock;
import dcflex.internal.store.Store;
import dcflex.model.Service;
import dcflex.solver.Flexibility;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One linear programme of a figure. Draws count from 1 and horizons from 0.
 *
 * @param key names its result in the store; kept, since hashing would take most of a table's time
 */
public record Task(Flexibility settings, Service service, int draw, int horizon, String key) {
  public Task(Flexibility settings, Service service, int draw, int horizon) {
    this(settings, service, draw, horizon, key(settings.seed(draw).key(), service, horizon));
  }

  private static String key(String drawn, Service service, int horizon) {
    return Store.key(
        drawn, Clock.hours(service.duration()), service.frequency(), service.times(), horizon);
  }

  /** The authors' triangle of services: those whose activations fit in a year. */
  public static List<Service> grid() {
    List<Service> services = new ArrayList<>();
    for (int minutes : new int[] {15, 30, 60, 120, 180, 360, 720, 1440}) {
      for (int perDay : new int[] {1, 2, 4, 8, 12, 24, 48, 96}) {
        if (minutes * perDay <= 24 * 60) {
          services.add(Service.of(Duration.ofMinutes(minutes), 365 * perDay));
        }
      }
    }
    return services;
  }

  /** Every draw of one cell, in each horizon that meets an activation, horizon by horizon. */
  public static List<Task> cell(Flexibility settings, Service service, int firstDraw, int draws) {
    List<String> drawnKeys =
        IntStream.range(0, draws).mapToObj(i -> settings.seed(firstDraw + i).key()).toList();
    List<Task> tasks = new ArrayList<>();
    int horizons = settings.workload().horizonCount();
    for (int horizon = 0; horizon < horizons; horizon++) {
      // Only a service with given times can miss a horizon; asking reads the trace.
      if (service.times().isEmpty()
          || !settings.problem(service, horizon).activations().isEmpty()) {
        for (int i = 0; i < draws; i++) {
          String key = key(drawnKeys.get(i), service, horizon);
          tasks.add(new Task(settings, service, firstDraw + i, horizon, key));
        }
      }
    }
    if (tasks.isEmpty()) {
      throw new InputException(
          "No activation of the service, which begin at %s, falls in the horizons of %s. Change the times or the window."
              .formatted(service.times().get(0), settings.workload().centre().label()));
    }
    return tasks;
  }

  /** The settings with this draw as their seed. */
  public Flexibility drawn() {
    return settings.seed(draw);
  }
}
