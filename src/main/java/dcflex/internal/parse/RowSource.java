package dcflex.internal.parse;

import java.util.List;
import java.util.function.ObjLongConsumer;

/** Splits a file into the rows of a {@link CsvTable}. It may be asked to do so several times. */
public interface RowSource {
  /** Passes each row's values, and the line in which it begins, to {@code action}. */
  void forEach(ObjLongConsumer<List<String>> action);
}
