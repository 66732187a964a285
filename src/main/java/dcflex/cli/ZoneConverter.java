package dcflex.cli;

import dcflex.internal.parse.Zones;
import java.time.DateTimeException;
import java.time.ZoneId;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a region, an offset, or an abbreviation such as EST, which stands for a fixed offset. */
final class ZoneConverter implements ITypeConverter<ZoneId> {
  @Override
  public ZoneId convert(String text) {
    try {
      return Zones.meanings(text).size() == 1 && !ZoneId.getAvailableZoneIds().contains(text)
          ? Zones.meanings(text).get(0)
          : ZoneId.of(text);
    } catch (DateTimeException e) {
      throw new TypeConversionException(
          "'%s' does not name one time zone. Give a region, such as America/Chicago, or an offset that holds all year, such as -06:00."
              .formatted(text));
    }
  }
}
