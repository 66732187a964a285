package dcflex.operation;

import dcflex.InputException;
import dcflex.Notation;
import dcflex.internal.Words;
import dcflex.internal.io.TextFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The terms on which a grid buys load reductions: when it calls, how it measures, and what it pays.
 * A contract is a small text of {@code key = value} lines; docs/reference/controller.md lists the
 * keys. Immutable.
 */
public final class Contract {
  private static final List<String> EXAMPLES = List.of("interruptible", "emergency", "daily-peak");

  private final String name;
  private final Duration notice;
  private final Duration duration;
  private final CallHours hours;
  private final int callsAYear;
  private final Optional<CallCalendar> calendar;
  private final BaselineRule baseline;
  private final LikeDays likeDays;
  private final OptionalDouble reference;
  private final OptionalDouble rebound;
  private final Duration recovery;
  private final Prices prices;

  /** In USD: for each kW offered for a year, each kWh given up, and each kWh short. */
  record Prices(double perKwYear, double perKwh, double penaltyPerKwh) {}

  private Contract(ContractFile file) {
    this(file, Path.of(""));
  }

  /** The files that it names are looked for in {@code folder}. */
  private Contract(ContractFile file, Path folder) {
    name = file.name();
    notice = file.notice();
    hours = file.hours();
    duration = file.duration(hours);
    callsAYear = file.callsAYear(hours.room(duration));
    calendar = file.calendar(folder, duration, hours, callsAYear);
    baseline = file.baseline();
    likeDays = file.likeDays();
    reference = file.reference();
    rebound = file.rebound();
    recovery = file.recovery();
    prices = file.prices();
  }

  /** Reads a contract from a file. */
  public static Contract read(Path file) {
    return new Contract(ContractFile.read(file), file.resolveSibling(""));
  }

  /** Reads a contract from a file in the notation's encoding, if that gives one. */
  public static Contract read(Path file, Notation notation) {
    if (notation.encoding().isEmpty()) {
      return read(file);
    }
    TextFile text = new TextFile(file).with(notation);
    return new Contract(
        new ContractFile(text.name(), text.head(Integer.MAX_VALUE)), file.resolveSibling(""));
  }

  /** Reads a contract from the text that a file would hold. */
  public static Contract parse(String text) {
    return new Contract(new ContractFile("The contract", text.lines().toList()));
  }

  /** A shipped example, with round numbers: "interruptible", "emergency" or "daily-peak". */
  public static Contract example(String name) {
    if (!EXAMPLES.contains(name)) {
      throw new InputException(
          "No example contract is named '%s'. Choose among %s."
              .formatted(name, String.join(", ", EXAMPLES)));
    }
    TextFile file = TextFile.shipped("operation/contracts/" + name + ".txt");
    return new Contract(new ContractFile(file.name(), file.head(Integer.MAX_VALUE)));
  }

  /** Every shipped example. */
  public static List<Contract> examples() {
    return EXAMPLES.stream().map(Contract::example).toList();
  }

  /** The name that its text gives it, or "Your contract"; never the name of its file. */
  public String name() {
    return name;
  }

  /** What its calls are measured against. */
  public BaselineRule baseline() {
    return baseline;
  }

  Duration duration() {
    return duration;
  }

  CallHours hours() {
    return hours;
  }

  int callsAYear() {
    return callsAYear;
  }

  /** Empty where its calls come at random. */
  Optional<CallCalendar> calendar() {
    return calendar;
  }

  Prices prices() {
    return prices;
  }

  Operation applyTo(Operation operation) {
    Operation bound =
        (baseline == BaselineRule.TEN_IN_TEN
                ? operation.baseline(likeDays)
                : operation.baseline(baseline))
            .notice(notice);
    bound = reference.isPresent() ? bound.reference(reference.getAsDouble()) : bound;
    return rebound.isPresent() ? bound.rebound(rebound.getAsDouble(), recovery) : bound;
  }

  /** Its terms in words. */
  @Override
  public String toString() {
    return "%s: %s of %s a year %s, with %s notice, measured against %s. It pays %s USD a year for each kW offered and %s USD for each kWh given up, %s."
        .formatted(
            name,
            Words.count(callsAYear, "call"),
            Words.of(duration),
            calendar.map(real -> real.words() + ", ").orElse("") + hours,
            notice.isZero() ? "no" : Words.of(notice),
            baseline.inWords(likeDays),
            Words.amount(prices.perKwYear()),
            Words.amount(prices.perKwh()),
            prices.penaltyPerKwh() > 0
                ? "and charges " + Words.amount(prices.penaltyPerKwh()) + " USD for each kWh short"
                : "with no penalty");
  }
}
