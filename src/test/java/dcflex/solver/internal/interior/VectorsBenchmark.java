package dcflex.solver.internal.interior;

import dcflex.solver.internal.Workers;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Each kernel beside itself with the JIT's vectoriser off: the ratio shows that it is vectorised.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class VectorsBenchmark {
  private static final int STEPS = 960;
  private static final String SCALAR = "-XX:-UseSuperWord";

  private final double[][] rows = new double[5][];
  private final Cholesky matrix = new Cholesky(IntStream.range(0, STEPS).map(i -> STEPS).toArray());

  @Setup
  public void fill() {
    Random random = new Random(1);
    Arrays.setAll(rows, i -> random.doubles(STEPS).toArray());
  }

  @Benchmark
  public void schurUpdate() {
    Vectors.add3(rows[0], 0.5, rows[1], -0.25, rows[2], -0.25, rows[3], 0, STEPS);
  }

  @Benchmark
  @Fork(value = 1, jvmArgsAppend = SCALAR)
  public void schurUpdateScalar() {
    schurUpdate();
  }

  @Benchmark
  public void cholesky() {
    for (int i = 0; i < STEPS; i++) {
      Arrays.fill(matrix.rows[i], 1);
      matrix.rows[i][i] = STEPS;
    }
    matrix.factor(Workers.ALONE);
  }

  @Benchmark
  @Fork(value = 1, jvmArgsAppend = SCALAR)
  public void choleskyScalar() {
    cholesky();
  }
}
