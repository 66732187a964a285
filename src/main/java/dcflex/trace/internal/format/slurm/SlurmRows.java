package dcflex.trace.internal.format.slurm;

import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import dcflex.internal.parse.Header;
import dcflex.internal.parse.RowSource;
import dcflex.trace.internal.format.Records;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjLongConsumer;
import org.apache.commons.lang3.StringUtils;

/**
 * Splits the rows of sacct's parsable output, in which free text may hold the delimiter and line
 * breaks. A row that cannot be mended is refused, or passed on for the table to refuse.
 */
public final class SlurmRows implements RowSource {
  /** Far more lines, or delimiters, than a command or a comment holds. */
  private static final int MOST_PIECES = 5000;

  private static final String REMEDY =
      " Export again without free text such as JobName and SubmitLine, or with a --delimiter that"
          + " no value holds, such as '^|^'.";

  private final TextFile file;
  private final Header header;
  private final SlurmColumns columns;
  private final Records records;

  /** The file may be read several times, and each line is to be noted once. */
  private long lastNoted;

  public SlurmRows(TextFile file, Header header, Records records) {
    this.file = file;
    this.header = header;
    this.records = records;
    columns = new SlurmColumns(header);
  }

  /**
   * Whether a table is sacct's own text. With commas, semicolons or tabs it may instead be CSV that
   * was made from that text, which quoted values give away.
   */
  public static boolean detects(TextFile file, Header header, boolean hasSlurmsColumns) {
    if (!header.starts().isEmpty()) {
      return false;
    }
    if (header.separator() == '|' || !header.hasUsualDelimiter()) {
      return hasSlurmsColumns || header.names().contains("jobname");
    }
    String opening = "\n" + file.opening();
    return hasSlurmsColumns
        && !opening.contains(header.delimiter() + '"')
        && !opening.contains("\n\"");
  }

  @Override
  public void forEach(ObjLongConsumer<List<String>> action) {
    LineJoiner joiner = new LineJoiner(action);
    file.read(text -> text.lines().skip(header.line()).forEach(joiner::add));
    joiner.closeOpenRow();
  }

  /** The state of one pass over the file. */
  private final class LineJoiner {
    private final ObjLongConsumer<List<String>> action;
    private final boolean maySplit = columns.maySplit();
    private long line = header.line();

    /** The pieces of a row that is not yet whole, and the line in which it begins. */
    private final List<String> open = new ArrayList<>();

    private long openLine;

    LineJoiner(ObjLongConsumer<List<String>> action) {
      this.action = action;
    }

    void add(String text) {
      line++;
      List<String> pieces =
          text.isEmpty()
              ? List.of("")
              : Arrays.asList(
                  StringUtils.splitByWholeSeparatorPreserveAllTokens(text, header.delimiter()));
      if (!maySplit) {
        pass(pieces, line);
        return;
      }
      Optional<List<String>> whole = fit(pieces, line);
      if (!open.isEmpty() && (whole.isPresent() || endsTheOpenRow(pieces))) {
        closeOpenRow();
      }
      if (whole.isPresent()) {
        pass(whole.get(), line);
      } else if (!open.isEmpty()) {
        extend(pieces);
      } else if (isNoJob(pieces)) {
        pass(pieces, line);
      } else {
        open.addAll(pieces);
        openLine = line;
      }
    }

    private boolean endsTheOpenRow(List<String> next) {
      return columns.opensARow(next)
          || repeatsHeader(next)
          || Math.min(open.size(), next.size()) >= columns.count()
          || Math.max(open.size(), line - openLine) > MOST_PIECES;
    }

    private boolean isNoJob(List<String> pieces) {
      return pieces.stream().allMatch(String::isBlank)
          || repeatsHeader(pieces)
          || (pieces.size() > 1 && Cell.namesATotal(pieces.get(0)));
    }

    private boolean repeatsHeader(List<String> pieces) {
      return pieces.size() == columns.count()
          && pieces.stream().map(Header::tidy).toList().equals(header.names());
    }

    /** Adds a line to the open row. Of the text after a line break only the break is kept. */
    private void extend(List<String> pieces) {
      int last = open.size() - 1;
      open.set(last, StringUtils.substringBefore(open.get(last), '\n') + "\n.");
      open.addAll(pieces.subList(1, pieces.size()));
      if (pieces.size() > 1) {
        fit(open, openLine)
            .ifPresent(
                values -> {
                  note(openLine);
                  pass(values, openLine);
                  open.clear();
                });
      }
    }

    /** Settles lines that make no row: they are the rest of a free text, or a fault. */
    void closeOpenRow() {
      if (open.isEmpty()) {
        return;
      }
      if (columns.hasTextAtAnEnd()
          && open.size() != columns.count()
          && !columns.opensARow(open)
          && !SlurmColumns.holdATime(open)) {
        note(openLine);
      } else if (open.size() > columns.count() && !open.get(open.size() - 1).isBlank()) {
        throw row(open, openLine)
            .error("has more values than the header's " + columns.count() + " columns." + REMEDY);
      } else {
        pass(open, openLine);
      }
      open.clear();
    }

    private void pass(List<String> values, long first) {
      List<String> row = new ArrayList<>(values);
      row.replaceAll(value -> value.indexOf('"') < 0 ? value : SlurmColumns.unquoted(value));
      action.accept(row, first);
    }
  }

  private Optional<List<String>> fit(List<String> pieces, long line) {
    if (pieces.size() > MOST_PIECES) {
      return Optional.empty();
    }
    Optional<List<String>> early = columns.fit(pieces, true);
    if (early.isPresent() && pieces.size() > columns.count()) {
      Optional<String> unclear =
          columns.firstDifference(
              early.get(),
              columns.fit(pieces, false).orElseThrow(),
              records.options().protectBy()::equals);
      if (unclear.isPresent()) {
        throw row(pieces, line)
            .error(
                "has the delimiter within a value, so it is unclear which text belongs to '%s'.%s"
                    .formatted(unclear.get(), REMEDY));
      }
    }
    return early;
  }

  private Cell row(List<String> pieces, long line) {
    return new Cell(file.name(), line, "the row", String.join(header.delimiter(), pieces));
  }

  private void note(long line) {
    if (line > lastNoted) {
      lastNoted = line;
      records.assume("a line break was taken for part of a name, a command or a comment", line);
    }
  }
}
