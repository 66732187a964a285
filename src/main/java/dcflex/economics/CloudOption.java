package dcflex.economics;

import dcflex.internal.parse.Cell;
import dcflex.internal.parse.CsvTable;
import dcflex.model.Tariff;
import dcflex.trace.Kind;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * One row of the paper's table of machines for rent.
 *
 * @param units its vCPUs or GPUs
 * @param unitPrice USD an hour for one of them
 * @param speed the CPU score, or the harmonic mean of the FP32 and FP16 speeds
 * @param unitWatts the rated power of one of them
 */
record CloudOption(
    String provider,
    Kind kind,
    String model,
    double units,
    double unitPrice,
    double speed,
    double unitWatts) {
  static final List<String> COLUMNS =
      List.of(
          "provider",
          "type",
          "model",
          "number of*",
          "unit price*",
          "cpu score",
          "gpu fp32",
          "gpu fp16",
          "unit rated power*");

  static CloudOption of(CsvTable.Row row) {
    Cell type = row.get("type");
    Kind kind =
        switch (type.text().toUpperCase(Locale.ROOT)) {
          case "GPU" -> Kind.AI;
          case "CPU" -> Kind.GENERAL;
          default -> throw type.error("is unknown. Write CPU or GPU.");
        };
    Cell provider = row.get("provider");
    if (provider.isEmpty()) {
      throw provider.error("is empty. Name the provider in every row.");
    }
    double speed =
        kind == Kind.GENERAL
            ? positive(row.get("cpu score"))
            : 2 / (1 / positive(row.get("gpu fp32")) + 1 / positive(row.get("gpu fp16")));
    // An asterisk marks a size that is not rented as such.
    Cell units = row.get("number of*");
    return new CloudOption(
        provider.text(),
        kind,
        row.get("model").text(),
        positive(units.withText(units.text().replace("*", "").strip())),
        positive(row.get("unit price*")),
        speed,
        positive(row.get("unit rated power*")));
  }

  private static double positive(Cell cell) {
    if (cell.number() <= 0) {
      throw cell.error("is not above 0. Correct it, or remove the row.");
    }
    return cell.number();
  }

  boolean isLambda() {
    return providerKey().contains("lambda");
  }

  /** A stray full stop or another letter case must not make a second provider. */
  private String providerKey() {
    return Normalizer.normalize(provider, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\p{N}]", "");
  }

  /**
   * The tariff that a slower, cheaper option reveals: delayed until it is as slow, this one can
   * fetch no more than that one. Empty unless the other is of the same provider and type, takes up
   * to twice as long, and costs less for the same work.
   */
  Optional<Tariff> against(CloudOption slower) {
    double delay = speed / slower.speed - 1;
    double saving = 1 - slower.priceOfWork() / priceOfWork();
    boolean comparable =
        providerKey().equals(slower.providerKey())
            && kind == slower.kind
            && delay > 0
            && delay <= 1
            && saving > 0;
    return comparable
        ? Optional.of(
            new Tariff(saving / delay, unitPrice, unitWatts / 1000, Tariff.NOMINAL.energyPrice()))
        : Optional.empty();
  }

  private double priceOfWork() {
    return unitPrice * units / speed;
  }

  String name() {
    return Math.round(units) + " x " + model;
  }
}
