package dcflex.cli.bench;

import dcflex.model.Service;
import java.time.Duration;

/** The services on which the benchmark measures. */
public enum ServiceShape {
  /** Short and frequent activations. */
  SHORT(15, 2920),
  /** Long and rare activations. */
  LONG(120, 365),
  /** Activated half of the time. */
  DENSE(180, 1460);

  private final int minutes;
  private final int frequency;

  ServiceShape(int minutes, int frequency) {
    this.minutes = minutes;
    this.frequency = frequency;
  }

  Service service() {
    return Service.of(Duration.ofMinutes(minutes), frequency);
  }

  /** The command-line options that ask for this service. */
  String options() {
    return "--duration " + minutes + "m --frequency " + frequency;
  }
}
