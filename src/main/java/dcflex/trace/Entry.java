package dcflex.trace;

import dcflex.internal.concurrent.Progress;
import dcflex.trace.internal.catalogue.CatalogueEntry;
import dcflex.trace.internal.catalogue.Description;
import dcflex.trace.internal.catalogue.OpenEntry;
import dcflex.trace.internal.catalogue.PaperEntry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** A real trace in the catalogue. */
public final class Entry {
  private static final List<Entry> OPEN = OpenEntry.ALL.stream().map(Entry::new).toList();
  private static final List<Entry> PAPER = PaperEntry.ALL.stream().map(Entry::new).toList();

  private final CatalogueEntry source;
  private final Description description;

  private Entry(CatalogueEntry source) {
    this.source = source;
    description = source.description();
  }

  static List<Entry> all() {
    return OPEN;
  }

  static List<Entry> paper() {
    return PAPER;
  }

  /** Its label, kind, size and period. */
  @Override
  public String toString() {
    return "%s: %s, %s, %s".formatted(label(), kind(), size(), period());
  }

  /** The label of its centre. No file is read for this. */
  String label() {
    return source instanceof OpenEntry ? centre().label() : description.label();
  }

  String kind() {
    return description.kind().name().toLowerCase(Locale.ROOT);
  }

  String size() {
    return description.capacity() + " " + resource() + "s";
  }

  String period() {
    return source.period();
  }

  /** The name that {@link Traces#open} takes. */
  public String name() {
    return description.name();
  }

  /** Its panel, "open" or "paper", or empty if it is in neither. */
  public String panel() {
    return description.panel();
  }

  /** What its capacity counts: gpu, core or node. */
  public String resource() {
    return description.resource().name().toLowerCase(Locale.ROOT);
  }

  /** The terms on which its data may be used. */
  public String licence() {
    return description.licence();
  }

  /** Who published it, and who converted it. */
  public String credit() {
    return description.credit();
  }

  /** Whether its file is on this machine. */
  public boolean present() {
    return source.present();
  }

  /** Its file, downloaded if need be. */
  public Path get() {
    return source.file();
  }

  DataCentre centre() {
    DataCentre recorded = recorded();
    return source instanceof OpenEntry open && open.needsReplay() ? recorded.replayed() : recorded;
  }

  /** The centre before any replay. A paper entry is read at once, as its jobs set its window. */
  DataCentre recorded() {
    if (!(source instanceof OpenEntry open)) {
      return DataCentre.of(description.label(), load(), description.capacity())
          .withKind(description.kind())
          .trimmedAsInThePaper();
    }
    DataCentre centre =
        new DataCentre(
            description.label(),
            description.kind(),
            description.capacity(),
            open.start(),
            Duration.ofDays(open.days()),
            new DataCentre.Jobs(open.fingerprint(), this::load));
    return open.capacityInferred() ? centre.inferred() : centre;
  }

  private Trace load() {
    Trace trace = new Trace(source.read().counting(description.resource()));
    trace.leftOutWarning().ifPresent(warning -> Progress.warn(name() + ": " + warning));
    return trace;
  }
}
