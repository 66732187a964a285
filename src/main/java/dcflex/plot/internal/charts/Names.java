package dcflex.plot.internal.charts;

import dcflex.internal.Clock;
import dcflex.internal.Words;
import dcflex.internal.results.Result;
import dcflex.internal.results.Schema;
import dcflex.model.Service;
import dcflex.trace.Kind;
import java.util.Arrays;
import java.util.Optional;
import tech.tablesaw.api.Table;

/** What charts call centres and services. */
final class Names {
  private Names() {}

  static String of(Kind kind) {
    return Words.kind(kind == Kind.AI);
  }

  /** The centre of a table's first row, after its kind where the table has that. */
  static String centre(Table rows) {
    String centre = Schema.CENTRE.at(rows, 0);
    return Arrays.stream(Kind.values())
        .filter(kind -> kind.name().equals(Schema.KIND.at(rows, 0)))
        .findFirst()
        .map(kind -> of(kind) + ": " + centre)
        .orElse(centre);
  }

  /** The paper's name for a service, if it has one. */
  static Optional<String> service(double hours, double perYear) {
    return is(Service.PRIMARY_RESPONSE, hours, perYear)
        ? Optional.of("Primary response")
        : is(Service.CONGESTION_MANAGEMENT, hours, perYear)
            ? Optional.of("Congestion management")
            : Optional.empty();
  }

  static String service(Result.Call call) {
    return service(call.hours(), call.perYear()).map(name -> name + ", ").orElse("") + call.label();
  }

  static boolean is(Service service, double hours, double perYear) {
    return Clock.hours(service.duration()) == hours && service.frequency() == perYear;
  }

  /** A panel's title after its letter, counting from 0. */
  static String lettered(int index, String title) {
    return "(" + (char) ('a' + index % 26) + ") " + title;
  }
}
