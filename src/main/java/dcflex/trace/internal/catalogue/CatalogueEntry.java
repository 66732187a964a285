package dcflex.trace.internal.catalogue;

import dcflex.trace.internal.JobColumns;
import java.nio.file.Path;

/** A real trace that dcflex knows how to find and read. */
public sealed interface CatalogueEntry permits OpenEntry, PaperEntry {
  Description description();

  /** The time that the trace covers, in words. */
  String period();

  /** Whether its file is on this machine. */
  boolean present();

  /** Its file, or the first of its files, downloaded if need be. */
  Path file();

  /** Reads its jobs as they were recorded, downloading them if need be. */
  JobColumns read();
}
