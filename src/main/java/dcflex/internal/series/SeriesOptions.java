package dcflex.internal.series;

import dcflex.Notation;
import java.time.ZoneId;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Options that settle what a price file leaves open. Empty text and null leave it to the reader.
 *
 * @param notation its zone applies only where nothing else gives one
 * @param zone the market's own time zone
 * @param where the value that a row must have in each of these columns
 * @param ending whether a row's time ends its interval
 */
public record SeriesOptions(
    Notation notation,
    @Nullable ZoneId zone,
    String column,
    String location,
    Map<String, String> where,
    String unit,
    @Nullable Boolean ending) {}
