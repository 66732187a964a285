package dcflex.trace;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** Made-up jobs under the publishers' own file names, layouts and packing. */
public final class PaperFiles {
  private PaperFiles() {}

  /** Fills a folder with a day or two of every centre but Seren and MetaCentrum. */
  public static void write(Path folder) throws IOException {
    Path scratch = Files.createDirectories(folder.resolve("scratch"));
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("data.zip")))) {
      for (String cluster : List.of("Saturn", "Earth", "Venus", "Uranus")) {
        zip.putNextEntry(new ZipEntry("data/" + cluster + "/cluster_log.csv"));
        Files.copy(Exports.HELIOS.write(jobs(cluster), scratch), zip);
      }
    }
    tar(
        Exports.PHILLY.write(jobs("philly"), scratch),
        "trace-data/cluster_job_log",
        folder.resolve("trace-data.tar.gz"));
    tar(
        Exports.PAI.write(jobs("pai"), scratch),
        "pai_task_table.csv",
        folder.resolve("pai_task_table.tar.gz"));
    Exports.PARQUET.write(jobs("pm100"), folder);
    Files.writeString(
        folder.resolve("2019.csv"),
        Files.readString(Exports.PLAIN.write(jobs("titan"), scratch))
            .replace("start,end,resources", "start_time,end_time,node_count"));
    for (String name :
        List.of(
            "ANL-ALCF-DJC-MIRA_20190101_20191231.csv.gz",
            "ANL-ALCF-DJC-THETA_20230101_20231231.csv.gz",
            "UniLu-Gaia-2014-2.swf.gz",
            "CIEMAT-Euler-2008-1.swf.gz")) {
      try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve(name)))) {
        Files.copy(
            (name.contains(".swf") ? Exports.SWF : Exports.ALCF).write(jobs(name), scratch), out);
      }
    }
  }

  private static List<Exports.Job> jobs(String name) {
    return Exports.random(name.hashCode(), 12, 1);
  }

  private static void tar(Path file, String name, Path archive) throws IOException {
    try (TarArchiveOutputStream out =
        new TarArchiveOutputStream(new GZIPOutputStream(Files.newOutputStream(archive)))) {
      out.putArchiveEntry(new TarArchiveEntry(file, name));
      Files.copy(file, out);
      out.closeArchiveEntry();
    }
  }
}
