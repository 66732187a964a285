package dcflex.internal.store;

import java.util.Optional;
import java.util.function.IntFunction;

/**
 * One result that a {@link Store} keeps as a typed row, and the way to compute it. A new kind of
 * result is a record of doubles, ints, booleans, strings and lists of doubles, with a method that
 * makes its computation.
 *
 * @param kind begins the names of its files, and ends in a version that rises with any change to
 *     the record
 * @param settings everything that the result depends on; empty where no text can name that, so that
 *     it is never written
 * @param input the checksum of its jobs or other data, whose start helps a reader of the file
 * @param download fetches that data, since the nodes of a cluster often have no network
 * @param work computes the row on so many threads
 */
public record Computation<R extends Record>(
    String kind,
    Class<R> type,
    Optional<String> settings,
    String input,
    Runnable download,
    IntFunction<R> work) {
  /** Tells it from every other result. */
  public String key() {
    return settings.map(Store::hash).orElse("unnamed-" + System.identityHashCode(this));
  }
}
