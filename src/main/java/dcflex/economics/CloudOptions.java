package dcflex.economics;

import dcflex.InputException;
import dcflex.Notation;
import dcflex.internal.Provenance;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.CsvTable;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Schema;
import dcflex.internal.results.Tables;
import dcflex.internal.statistics.Quantiles;
import dcflex.model.Tariff;
import dcflex.trace.Kind;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.codec.digest.DigestUtils;
import tech.tablesaw.api.Table;

/** Machines for rent, from which the paper's pairwise rule estimates the cost scaling factor. */
public final class CloudOptions {
  private record Pair(CloudOption faster, CloudOption slower, Tariff tariff) {}

  /** Holds the shipped table, so that it is read once and only when it is asked for. */
  private static final class Shipped {
    static final CloudOptions OPTIONS =
        read(
            "dcflex's table",
            TextFile.shipped("economics/cloud-options.csv"),
            Notation.in(ZoneOffset.UTC));
  }

  private final String source;
  private final List<CloudOption> options;
  private final List<Pair> pairs = new ArrayList<>();

  private CloudOptions(String source, List<CloudOption> options) {
    this.source = source;
    this.options = options;
    for (CloudOption faster : options) {
      for (CloudOption slower : options) {
        faster.against(slower).ifPresent(tariff -> pairs.add(new Pair(faster, slower, tariff)));
      }
    }
  }

  /** Our table of 2024 prices. It is not the authors', and gives other percentiles than theirs. */
  public static CloudOptions shipped() {
    return Shipped.OPTIONS;
  }

  /** Reads a table with the paper's columns, as CSV or xlsx. */
  public static CloudOptions read(Path file) {
    return read(file, Notation.in(ZoneOffset.UTC));
  }

  /** As {@link #read(Path)}, for a file whose numbers leave a doubt. */
  public static CloudOptions read(Path file, Notation notation) {
    return read(file.toString(), new TextFile(file), notation);
  }

  private static CloudOptions read(String source, TextFile file, Notation notation) {
    List<CloudOption> options = new ArrayList<>();
    CsvTable.read(file, CloudOption.COLUMNS, notation, row -> options.add(CloudOption.of(row)));
    return new CloudOptions(source, options);
  }

  /** The percentiles for one kind of centre. As in the paper, Lambda is left out. */
  public Factors factors(Kind kind) {
    return factors(kind == Kind.AI ? "AI" : "General-purpose", factorSamples(kind));
  }

  /** The factor of each pair behind {@link #factors}. */
  public double[] factorSamples(Kind kind) {
    return factorsOf(option -> option.kind() == kind && !option.isLambda());
  }

  /** The percentiles for Lambda's GPUs alone. */
  public Factors lambdaFactors() {
    return factors("Lambda", lambdaFactorSamples());
  }

  /** The factor of each pair behind {@link #lambdaFactors}. */
  public double[] lambdaFactorSamples() {
    return factorsOf(option -> option.kind() == Kind.AI && option.isLambda());
  }

  private double[] factorsOf(Predicate<CloudOption> member) {
    return pairs.stream()
        .filter(pair -> member.test(pair.faster))
        .mapToDouble(pair -> Scaling.factor(pair.tariff))
        .toArray();
  }

  private Factors factors(String group, double[] samples) {
    if (samples.length == 0) {
      throw new InputException(
          "%s has no pair for %s. Add two options of one provider, one of them cheaper for the same work and at least half as fast."
              .formatted(source, group));
    }
    return new Factors(
        group + ", recomputed from " + source,
        samples.length,
        Quantiles.of(samples, 25),
        Quantiles.of(samples, 50),
        Quantiles.of(samples, 75));
  }

  /**
   * One row for each provider's model, since options that rent parts of one machine share its price
   * and power. Lambda is left out.
   */
  public Table machines() {
    return Columns.of(models())
        .text(Schema.PROVIDER, CloudOption::provider)
        .text(Schema.KIND, option -> option.kind().name())
        .text(Schema.MODEL, CloudOption::model)
        .number(Schema.HOURLY_PRICE, CloudOption::unitPrice)
        .number(Schema.POWER, option -> option.unitWatts() / 1000)
        .number(Schema.PRICE_PER_POWER, CloudOptions::pricePerPower)
        .table("Machines from " + source);
  }

  /** The rent for each kWh used, R/G in USD/kWh, of each of the {@link #machines} of one kind. */
  public double[] pricesPerPower(Kind kind) {
    return models().stream()
        .filter(option -> option.kind() == kind)
        .mapToDouble(CloudOptions::pricePerPower)
        .toArray();
  }

  private List<CloudOption> models() {
    return Tables.groups(options, option -> List.of(option.provider(), option.model())).stream()
        .map(sizes -> sizes.get(0))
        .filter(option -> !option.isLambda())
        .toList();
  }

  private static double pricePerPower(CloudOption option) {
    return 1000 * option.unitPrice() / option.unitWatts();
  }

  /** Every pair that counts, with the faster option's A, R and G, and its factor. */
  public Table samples() {
    return Columns.of(pairs)
        .text(Schema.PROVIDER, pair -> pair.faster.provider())
        .text(Schema.KIND, pair -> pair.faster.kind().name())
        .text(Schema.FASTER, pair -> pair.faster.name())
        .text(Schema.SLOWER, pair -> pair.slower.name())
        .number(Schema.PRICE_REDUCTION, pair -> pair.tariff.priceReduction())
        .number(Schema.HOURLY_PRICE, pair -> pair.tariff.hourlyPrice())
        .number(Schema.POWER, pair -> pair.tariff.powerKw())
        .number(Schema.FACTOR, pair -> Scaling.factor(pair.tariff))
        .table(
            "Pairs from " + source,
            Provenance.NONE
                .with("cloud_options", source)
                .with("cloud_options_checksum", DigestUtils.sha256Hex(options.toString())));
  }
}
