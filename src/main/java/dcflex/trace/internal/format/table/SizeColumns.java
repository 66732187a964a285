package dcflex.trace.internal.format.table;

import dcflex.internal.Setting;
import dcflex.internal.parse.Cell;
import dcflex.internal.parse.CsvTable.Row;
import dcflex.trace.Field;
import dcflex.trace.Resource;
import dcflex.trace.internal.format.MigSlices;
import dcflex.trace.internal.format.Records;
import dcflex.trace.internal.format.slurm.SlurmResources;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Finds the columns of a table that give a job's GPUs, cores or nodes. */
final class SizeColumns {
  private static final String GRANTED_TRES = "alloctres|tres(fmt)?alloc(str|ated|raw)?|tres";
  private static final String GRANTED_GRES = "allocgres|gresalloc";
  private static final String ASKED_TRES = "reqtres|tresreq(str|uested)?";

  /** These count for each node, as sbatch's --gres does. */
  private static final String ASKED_GRES = "reqgres|gresreq|gres|trespernode";

  /** The parts, other than nodes, of which a job may have several that are alike. */
  private static final List<String> PARTS =
      List.of("worker", "replica", "inst(ance)?", "pod", "task");

  private final List<String> names;
  private final List<Row> sample;
  private final TableDialect dialect;
  private final Records records;
  private final Resource resource;

  SizeColumns(List<String> names, List<Row> sample, TableDialect dialect, Records records) {
    this.names = names;
    this.sample = sample;
    this.dialect = dialect;
    this.records = records;
    resource = records.resource();
  }

  /**
   * The column that the user named, or else the best that counts {@link Records#resource}, or else
   * one that does not say what it counts.
   */
  Optional<JobSize> find() {
    String named = records.options().columns().get(Field.SIZE);
    if (named != null) {
      return Optional.of(names.contains(named) ? named(named) : product(factors(named)));
    }
    Optional<JobSize> unnamed = ColumnNames.of(Field.SIZE, names).map(this::count);
    boolean chosen = records.options().resource().isPresent();
    if (!chosen && ColumnNames.arePlain(names)) {
      return unnamed;
    }
    Optional<JobSize> counted =
        dialect
            .gpus(records)
            .filter(size -> resource == Resource.GPU)
            .or(() -> chosen || unnamed.isEmpty() ? best(resource) : allocated(resource))
            .map(size -> resource == Resource.GPU ? inWholeGpus(size) : size);
    counted.ifPresent(size -> records.noteCountsResource());
    return counted.or(() -> unnamed);
  }

  /** The columns and numbers in a product such as {@code gpus*workers}. */
  static List<String> factors(String product) {
    return Stream.of(product.split("\\*", -1)).map(String::strip).toList();
  }

  private JobSize product(List<String> factors) {
    List<ToDoubleFunction<Row>> values =
        factors.stream()
            .<ToDoubleFunction<Row>>map(
                factor ->
                    names.contains(factor) ? count(factor).of() : row -> Double.parseDouble(factor))
            .toList();
    return new JobSize(
        factors.get(0),
        String.join(" x ", factors),
        row ->
            values.stream()
                .mapToDouble(value -> value.applyAsDouble(row))
                .reduce(1, (a, b) -> a * b));
  }

  private JobSize named(String column) {
    String anyList = String.join("|", GRANTED_TRES, GRANTED_GRES, ASKED_TRES, ASKED_GRES);
    if (ColumnNames.bare(column).matches(anyList)) {
      records.noteCountsResource();
      return lists(List.of(column), resource);
    }
    return ColumnNames.allocated(Resource.GPU, List.of(column)).isEmpty()
        ? count(column)
        : inWholeGpus(count(column));
  }

  /**
   * What was allocated is preferred to what was requested, and a count to a list of resources,
   * which a fixed width may cut off.
   */
  private Optional<JobSize> best(Resource wanted) {
    boolean gpus = wanted == Resource.GPU;
    List<String> granted =
        ColumnNames.all(
            names, gpus ? Stream.of(GRANTED_TRES, GRANTED_GRES) : Stream.of(GRANTED_TRES));
    List<String> asked =
        ColumnNames.all(names, gpus ? Stream.of(ASKED_TRES, ASKED_GRES) : Stream.of(ASKED_TRES));
    List<String> lists = Stream.concat(granted.stream(), asked.stream()).toList();
    Optional<JobSize> listed =
        lists.stream().findFirst().map(first -> lists(gpus ? lists : List.of(first), wanted));
    return allocated(wanted)
        .or(() -> listed.filter(size -> !granted.isEmpty()))
        .or(() -> firstCount(ColumnNames.requested(wanted, names)).map(this::forEachWorker))
        .or(() -> listed)
        .or(() -> wanted == Resource.NODE ? Optional.empty() : inOtherUnits(wanted))
        .or(() -> ColumnNames.allocated(wanted, names).stream().findFirst().map(this::count));
  }

  private Optional<JobSize> allocated(Resource wanted) {
    return firstCount(ColumnNames.allocated(wanted, names));
  }

  /** The first of these columns that holds numbers. One named nodes may list their names. */
  private Optional<JobSize> firstCount(List<String> columns) {
    return columns.stream()
        .filter(
            column -> {
              List<Cell> cells =
                  sample.stream()
                      .map(row -> row.orEmpty(column))
                      .filter(cell -> !cell.isAbsent())
                      .toList();
              return cells.isEmpty()
                  || cells.stream().anyMatch(cell -> !Character.isLetter(cell.text().charAt(0)));
            })
        .findFirst()
        .map(this::count);
  }

  /** In Kubernetes' words a request, such as gpu_request, is that of one worker. */
  private JobSize forEachWorker(JobSize request) {
    Optional<String> workers =
        ColumnNames.countOf("(worker|replica|inst(ance)?|pod)", names)
            .filter(column -> request.column().endsWith("request"));
    workers.ifPresent(
        column ->
            records.remark(
                "%s was taken to be for each of %s. If it is the job's total, use %s."
                    .formatted(
                        request.column(),
                        column,
                        Setting.COLUMN.to(Field.SIZE, request.column()))));
    return workers.map(column -> times(request, count(column))).orElse(request);
  }

  /** A job with no count of its parts has one. */
  private static JobSize times(JobSize each, JobSize parts) {
    return each.times(parts.column(), row -> Math.max(1, parts.of().applyAsDouble(row)));
  }

  private Optional<JobSize> per(String part, Resource wanted, Supplier<Optional<JobSize>> parts) {
    return firstCount(ColumnNames.per(part, wanted, names))
        .flatMap(each -> parts.get().map(count -> times(each, count)));
  }

  /**
   * A count for each node or worker, Kubernetes' thousandths, or PAI's percent for each instance.
   */
  private Optional<JobSize> inOtherUnits(Resource wanted) {
    String unit = wanted == Resource.GPU ? "gpu" : "cpu";
    return per("node", wanted, () -> best(Resource.NODE))
        .or(
            () ->
                PARTS.stream()
                    .flatMap(
                        part ->
                            per(
                                part,
                                wanted,
                                () -> ColumnNames.countOf(part, names).map(this::count))
                                .stream())
                    .findFirst())
        .or(
            () ->
                ColumnNames.first(names, unit + "milli|milli" + unit + "s?")
                    .map(column -> count(column).times("0.001", row -> 0.001)))
        .or(
            () ->
                ColumnNames.first(names, "plan" + unit)
                    .map(column -> count(column).times("0.01", row -> 0.01))
                    .map(
                        size ->
                            names.contains("inst_num")
                                ? size.times("inst_num", count("inst_num").of())
                                : size));
  }

  /** Applies the columns that say which part of each of its GPUs a job held. */
  private JobSize inWholeGpus(JobSize devices) {
    Optional<String> share =
        ColumnNames.first(names, "gpu(milli|fraction|frac|share|portion)")
            .filter(column -> !column.equals(devices.column()));
    if (share.isPresent()) {
      double whole = share.get().endsWith("milli") ? 1000 : 1;
      return devices.times(share.get() + (whole > 1 ? " / 1000" : ""), part(share.get(), whole));
    }
    return ColumnNames.first(names, "gpu(type|model|spec|name|profile)|migprofile")
        .filter(column -> !devices.description().endsWith("s)"))
        .map(
            column ->
                devices.times(
                    "any MIG share in " + column,
                    row ->
                        MigSlices.share(row.get(column).text(), records, row.get(column).line())))
        .orElse(devices);
  }

  /** A share that is missing, or is no part of one GPU, leaves the count of GPUs as it is. */
  private ToDoubleFunction<Row> part(String column, double whole) {
    ToDoubleFunction<Row> amount = count(column).of();
    return row -> {
      double share = amount.applyAsDouble(row) / whole;
      if (share > 1) {
        records.assume(column + " is more than one GPU, and was ignored", row.get(column).line());
      }
      return share > 0 && share < 1 ? share : 1;
    };
  }

  private JobSize count(String column) {
    return new JobSize(
        column,
        row -> {
          Cell cell = row.get(column);
          double size = cell.isAbsent() ? 0 : SlurmResources.count(dialect.tidyCount(cell));
          if (size < 0) {
            throw cell.error("is negative. Give the GPUs, cores or nodes that the job held.");
          }
          return size;
        });
  }

  /** In each row, the first of these lists that has the resource. */
  private JobSize lists(List<String> columns, Resource wanted) {
    records.noteSlurm();
    List<String> perNode = ColumnNames.all(columns, Stream.of(ASKED_GRES));
    Optional<JobSize> nodes = wanted == Resource.GPU ? best(Resource.NODE) : Optional.empty();
    Optional<JobSize> tasks = ColumnNames.first(names, "(n|num)tasks").map(this::count);
    return new JobSize(
        columns.get(0),
        String.join(", else ", columns) + " (" + records.resourceName() + "s)",
        row -> {
          // Numbers above 1000 mean different resources at each site, so names are preferred.
          boolean hasNames =
              columns.size() > 1
                  && columns.stream().anyMatch(column -> row.get(column).text().contains("cpu="));
          for (String column : columns) {
            Cell cell = row.get(column);
            if (hasNames && wanted == Resource.GPU && cell.text().startsWith("1=")) {
              continue;
            }
            // A later list is only a fallback, and a fixed width often cuts it off.
            if (cell.isAbsent() || (cell.text().endsWith("+") && !column.equals(columns.get(0)))) {
              continue;
            }
            SlurmResources list = SlurmResources.of(cell, records);
            double amount = list.amount(wanted);
            if (amount > 0 || Double.isNaN(amount)) {
              String per = list.gpusPer().orElse(perNode.contains(column) ? "node" : "job");
              return wanted != Resource.GPU || per.equals("job")
                  ? amount
                  : amount * multiplier(per, per.equals("task") ? tasks : nodes, row, cell);
            }
          }
          return 0;
        });
  }

  private double multiplier(String per, Optional<JobSize> counter, Row row, Cell list) {
    double count = counter.map(size -> size.of().applyAsDouble(row)).orElse(0.0);
    if (count == 0 || per.equals("socket")) {
      records.assume(
          "%s gives GPUs per %s, and no column says how many the job had; one was assumed%s"
              .formatted(list.column(), per, count == 0 ? "" : " on each node"),
          list.line());
    }
    return Math.max(1, count);
  }
}
