package dcflex.study.internal.store;

import dcflex.InputException;
import dcflex.internal.Clock;
import dcflex.model.Service;
import dcflex.solver.Flexibility;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** One linear programme of a figure. Draws count from 1 and horizons from 0. */
public record Task(Flexibility settings, Service service, int draw, int horizon) {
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
  public static List<Task> cell(Flexibility settings, Service service, int draws) {
    List<Task> tasks = new ArrayList<>();
    for (int horizon = 0; horizon < settings.workload().horizonCount(); horizon++) {
      // Only a service with given times can miss a horizon; asking reads the trace.
      if (service.times().isEmpty()
          || !settings.problem(service, horizon).activations().isEmpty()) {
        for (int draw = 1; draw <= draws; draw++) {
          tasks.add(new Task(settings, service, draw, horizon));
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

  public double hours() {
    return Clock.hours(service.duration());
  }

  /** The settings with this draw as their seed. */
  public Flexibility drawn() {
    return settings.seed(draw);
  }

  String key() {
    return Store.key(drawn().key(), hours(), service.frequency(), service.times(), horizon);
  }
}
