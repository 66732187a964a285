package dcflex.internal.series;

import blue.strategic.parquet.Hydrator;
import blue.strategic.parquet.ParquetReader;
import dcflex.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Reads the hub average from the catalogue's ERCOT files, whose checksums fix their layout. They
 * have 2.4 million rows, and every report reads them, so this takes three columns straight from
 * Parquet where the general reader would turn all eight into text.
 */
public final class ErcotFiles {
  private static final String HUB = "HB_HUBAVG";
  private static final List<String> COLUMNS = List.of("Interval Start", "Location", "SPP");
  private static final int SECONDS = 900;

  private ErcotFiles() {}

  public static Intervals read(List<Path> files) {
    List<Interval> rows = new ArrayList<>();
    for (Path file : files) {
      String name = file.toString();
      try (ParquetReader<Object[], Object[], Integer> reader =
          ParquetReader.spliterator(file.toFile(), new Values(), ErcotFiles::place)) {
        reader.forEachRemaining(
            row -> {
              if (HUB.equals(row[1])) {
                long start = TimeUnit.NANOSECONDS.toSeconds((Long) row[0]);
                // One year has single precision, and ERCOT settles to the cent.
                double price = Math.round(100 * ((Number) row[2]).doubleValue()) / 100.0;
                rows.add(new Interval(start, start + SECONDS, price, name, 0));
              }
            });
      } catch (IOException e) {
        throw new InputException(
            "Cannot read " + file + " (" + e + "). Delete it and try again.", e);
      }
    }
    return Intervals.ofOneSeries("ERCOT", rows);
  }

  /** A column's index in a row, or null, which tells the library to skip the column. */
  @SuppressWarnings("NullAway")
  private static Integer place(String[] path) {
    return COLUMNS.contains(path[0]) ? COLUMNS.indexOf(path[0]) : null;
  }

  private static final class Values implements Hydrator<Object[], Object[], Integer> {
    @Override
    public Object[] start() {
      return new Object[COLUMNS.size()];
    }

    @Override
    public Object[] add(Object[] row, Integer column, @Nullable Object value) {
      row[column] = value;
      return row;
    }

    @Override
    public Object[] finish(Object[] row) {
      return row;
    }
  }
}
