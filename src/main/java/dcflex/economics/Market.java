package dcflex.economics;

import dcflex.Notation;
import dcflex.internal.io.TextFile;
import dcflex.internal.series.OperatorFiles;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.function.UnaryOperator;

/** The paper's three markets. Exchange rates are means over 2022 to 2024. */
public enum Market implements CatalogueMarket {
  /** Australia's spot market, New South Wales. */
  NEM,

  /** Germany's automatic frequency restoration reserve: the price of upward activation. */
  AFRR,

  /** Great Britain's Demand Flexibility Service: the events that were called. */
  DFS;

  /**
   * The real-time market of Texas from 2023 to 2025, for back-tests. The paper does not use it, so
   * it is not among {@link #values()}, and a loop or a switch over those meets only three.
   */
  public static final CatalogueMarket ERCOT = new Ercot();

  /** Every market whose prices the catalogue has: the paper's three, then ERCOT. */
  public static List<CatalogueMarket> catalogue() {
    return List.of(NEM, AFRR, DFS, ERCOT);
  }

  @Override
  public String label() {
    return this == AFRR ? "aFRR" : name();
  }

  @Override
  public PriceSeries series() {
    return read(new MarketFacts(name()).files());
  }

  /** Reads files in the operator's own layout, unit and time zone. */
  public PriceSeries read(List<Path> files) {
    return read(files, notation -> notation);
  }

  /**
   * As {@link #read(List)}, for files that leave a doubt; as in {@code notation ->
   * notation.with(Decimals.COMMA)}.
   */
  public PriceSeries read(List<Path> files, UnaryOperator<Notation> settle) {
    String zone = this == NEM ? "+10:00" : this == AFRR ? "Europe/Berlin" : "Europe/London";
    Notation notation = settle.apply(Notation.in(ZoneId.of(zone)));
    OperatorFiles operator = new OperatorFiles(notation);
    for (Path file : files) {
      switch (this) {
        case NEM -> operator.nem(new TextFile(file));
        case AFRR -> operator.afrr(new TextFile(file));
        case DFS -> operator.dfs(new TextFile(file));
      }
    }
    return PriceSeries.ofMarket(this, operator.intervals(name()), notation.zone());
  }
}
