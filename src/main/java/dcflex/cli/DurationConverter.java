package dcflex.cli;

import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads lengths of time such as {@code 15m}, {@code 0.25h} and {@code 1h30m}. */
final class DurationConverter implements ITypeConverter<Duration> {
  private static final Pattern PART = Pattern.compile("\\G\\s*(\\d*\\.?\\d+)\\s*(s|min|m|h|d)");

  @Override
  public Duration convert(String text) {
    String lower = text.strip().toLowerCase(Locale.ROOT);
    Matcher part = PART.matcher(lower);
    double seconds = 0;
    int end = 0;
    while (part.find()) {
      seconds += Double.parseDouble(part.group(1)) * secondsIn(part.group(2));
      end = part.end();
    }
    if (end == 0 || end < lower.length()) {
      throw new TypeConversionException(
          "'" + text + "' is not a length of time. Write a number and a unit: 30s, 15m, 2h or 1d.");
    }
    return Duration.ofMillis(Math.round(seconds * 1000));
  }

  private static int secondsIn(String unit) {
    return switch (unit) {
      case "s" -> 1;
      case "h" -> 3600;
      case "d" -> 86_400;
      default -> 60;
    };
  }
}
