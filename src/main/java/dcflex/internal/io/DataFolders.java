package dcflex.internal.io;

import dcflex.InputException;
import dcflex.internal.concurrent.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;

/**
 * The places in which data is looked for: the cache, then other folders, then the network unless
 * offline.
 */
public record DataFolders(Path cache, List<Path> others, boolean offline) {
  /** Reads DCFLEX_CACHE, DCFLEX_DATA and DCFLEX_OFFLINE. */
  public static DataFolders fromEnvironment() {
    Path caches =
        setting("XDG_CACHE_HOME")
            .map(Path::of)
            .orElse(Path.of(System.getProperty("user.home"), ".cache"));
    return new DataFolders(
        setting("DCFLEX_CACHE").map(Path::of).orElse(caches.resolve("dcflex")),
        setting("DCFLEX_DATA")
            .map(
                data ->
                    List.of(
                        Path.of(data),
                        Path.of(data, "traces"),
                        Path.of(data, "prices"),
                        Path.of(data, "grid"),
                        Path.of(data, "paper")))
            .orElse(List.of()),
        setting("DCFLEX_OFFLINE").filter(value -> !value.equals("0")).isPresent());
  }

  /** An environment variable, unless it is unset or empty. */
  public static Optional<String> setting(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isEmpty());
  }

  /** A copy with the right checksum that is already on this machine. */
  public Optional<Path> find(Source source) {
    List<Path> places = new ArrayList<>(List.of(cached(source)));
    others.forEach(folder -> places.add(folder.resolve(source.file())));
    for (Path place : places) {
      if (Files.isRegularFile(place)) {
        if (source.matches(place)) {
          return Optional.of(place);
        }
        Progress.warn(place + " has the wrong checksum and is not used.");
      }
    }
    return Optional.empty();
  }

  /** The cache's folder for data files. */
  public Path downloads() {
    return cache.resolve("data-v1");
  }

  /** The files whose names match a glob, from the first folder that has any. */
  public List<Path> matching(String glob) {
    for (Path folder :
        Stream.concat(Stream.of(downloads(), downloads().resolve("paper"), cache), others.stream())
            .toList()) {
      try {
        List<Path> found = Glob.in(folder, glob);
        if (!found.isEmpty()) {
          return found;
        }
      } catch (IOException e) {
        throw Archives.unreadable(folder.toString(), e);
      }
    }
    return List.of();
  }

  /**
   * Looks for missing sources in the local archives that match a glob, and copies them into the
   * cache. Their checksums are verified when they are used.
   */
  public void unpack(String glob, List<Source> sources) {
    Map<String, Source> missing =
        sources.stream()
            .filter(source -> find(source).isEmpty())
            .collect(Collectors.toMap(Source::file, source -> source));
    for (Path archive : missing.isEmpty() ? List.<Path>of() : matching(glob)) {
      try {
        Archives.forEach(
            archive,
            (name, in) ->
                Optional.ofNullable(missing.get(FilenameUtils.getName(name)))
                    .ifPresent(source -> AtomicFile.write(cached(source), in::transferTo)));
      } catch (IOException e) {
        throw Archives.unreadable(archive.toString(), e);
      }
    }
  }

  /** A copy with the right checksum, downloaded if need be. */
  public Path get(Source source) {
    return find(source).orElseGet(() -> download(source));
  }

  private Path download(Source source) {
    if (offline) {
      throw new InputException(
          "%s is not on this machine, and DCFLEX_OFFLINE is set. Unset it, or save %s under that name in a folder and set DCFLEX_DATA to the folder."
              .formatted(source.file(), source.url()));
    }
    new Download(source, Duration.ofSeconds(1)).to(cached(source));
    return cached(source);
  }

  private Path cached(Source source) {
    return downloads().resolve(source.file());
  }
}
