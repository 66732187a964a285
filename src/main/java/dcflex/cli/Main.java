package dcflex.cli;

import dcflex.InputException;
import dcflex.Notation;
import dcflex.internal.Setting;
import dcflex.internal.concurrent.Progress;
import dcflex.internal.concurrent.TerminalProgress;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point of {@code dcflex}. */
@Command(
    name = "dcflex",
    description = "How much power can a data centre give up when the grid asks, and at what cost?",
    mixinStandardHelpOptions = true,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT)
public final class Main {
  private static final int BAD_INPUT = 2;

  private static final List<Class<?>> COMMANDS =
      List.of(
          InspectCommand.class,
          PricesCommand.class,
          FlexCommand.class,
          CostCommand.class,
          SimulateCommand.class,
          OfferCommand.class,
          MeterCommand.class,
          HeadroomCommand.class,
          ConnectCommand.class,
          ReportCommand.class,
          ScaleCommand.class,
          SweepCommand.class,
          NoForesightCommand.class,
          DataCommand.class,
          KernelCommand.class,
          CiteCommand.class,
          BenchCommand.class);

  private Main() {}

  // From JDK 22 a console may exist for a pipe too; progress is then redrawn, which does no harm.
  @SuppressWarnings("SystemConsoleNull")
  public static void main(String[] args) {
    PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
    Progress.displayOn(new TerminalProgress(err, System.console() != null));
    try {
      System.exit(run(out, err, args));
    } catch (OutOfMemoryError e) {
      err.println(
          "dcflex: out of memory while computing. Lower --groups, --horizon-days or --threads, or"
              + " set DCFLEX_JAVA_OPTS=-Xmx8g.");
      System.exit(1);
    }
  }

  /** Runs one command and returns its exit code. */
  static int run(PrintWriter out, PrintWriter err, String... args) {
    Setting.Wording before = Setting.wordWith(Main::flag);
    try {
      return execute(out, err, args);
    } finally {
      Setting.wordWith(before);
    }
  }

  /** A setting as the command line spells it, such as {@code --column start=Begin}. */
  static String flag(Setting setting, List<Object> values) {
    String flag = "--" + word(setting);
    return values.isEmpty()
        ? flag
        : values.stream().map(Main::word).collect(Collectors.joining("=", flag + " ", ""));
  }

  /** A value as it is typed in a shell. */
  private static String word(Object value) {
    if (value instanceof Enum<?> constant) {
      return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
    String text = value.toString();
    return text.matches("[\\w.,:/+@%-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }

  private static int execute(PrintWriter out, PrintWriter err, String... args) {
    return withCommands(args)
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .registerConverter(ZoneId.class, new ZoneConverter())
        .registerConverter(Duration.class, new DurationConverter())
        .registerConverter(Notation.Dates.class, hyphenated(Notation.Dates.class))
        .setParameterExceptionHandler(
            (error, arguments) -> {
              err.println("dcflex: " + error.getMessage());
              CommandLine.UnmatchedArgumentException.printSuggestions(error, err);
              err.println(
                  "See `" + error.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
              return BAD_INPUT;
            })
        .setExecutionExceptionHandler(
            (error, command, parsed) -> {
              if (!(error instanceof InputException)) {
                throw error;
              }
              err.println("dcflex: " + error.getMessage());
              return BAD_INPUT;
            })
        .execute(args);
  }

  /**
   * Picocli takes a tenth of a second to inspect every command. Where the first argument names one,
   * it is given only that.
   */
  private static CommandLine withCommands(String... args) {
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(
                type -> args.length > 0 && type.getAnnotation(Command.class).name().equals(args[0]))
            .toList();
    CommandLine root = new CommandLine(new Main());
    // Only a CommandLine of its own applies a command's model transformer.
    (named.isEmpty() ? COMMANDS : named).forEach(type -> root.addSubcommand(new CommandLine(type)));
    return root;
  }

  private static <E extends Enum<E>> CommandLine.ITypeConverter<E> hyphenated(Class<E> type) {
    Map<String, E> words =
        Arrays.stream(type.getEnumConstants())
            .collect(Collectors.toMap(Main::word, value -> value));
    return text ->
        Optional.ofNullable(words.get(text.toLowerCase(Locale.ROOT)))
            .orElseThrow(
                () ->
                    new CommandLine.TypeConversionException(
                        "'" + text + "' is none of " + new TreeSet<>(words.keySet()) + "."));
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"dcflex " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
