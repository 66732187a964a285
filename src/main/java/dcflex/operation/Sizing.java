package dcflex.operation;

import java.util.Optional;

/**
 * The answer to {@link Connection#lowestLimit} or {@link Connection#largestUnder}.
 *
 * @param kilowatts the lowest limit, or the mean draw of the largest site; 0 if no site fits
 * @param run the run at that answer; empty if no site fits
 * @param statement the answer in sentences, with how it was checked
 */
public record Sizing(double kilowatts, Optional<ConnectionRun> run, String statement) {
  @Override
  public String toString() {
    return statement;
  }
}
