package dcflex.trace.internal.format;

import dcflex.InputException;
import dcflex.internal.io.TextFile;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Names the listings that dcflex does not read, and the export to make instead. */
public final class Listings {
  /** Ends every refusal of a layout. */
  public static final String WAY_OUT =
      " For any other layout, read the file into a Tablesaw table in a notebook, and call"
          + " TraceReader.of(table, start, end, size).";

  private static final String LSF =
      "Pass LSF's accounting log, lsb.acct, which lies in $LSB_SHAREDIR/CLUSTER/logdir.";
  private static final String SLURM =
      "Export with sacct --allusers --allocations --parsable2 --format"
          + " JobID,Submit,Start,End,Elapsed,AllocTRES.";
  private static final String FOR_XML =
      " From PBS or Torque, export qstat -f as text or JSON; from Grid Engine, qacct -j; and from"
          + " HTCondor, condor_history -json.";

  private record Listing(String signs, String description) {}

  private static final List<Listing> KNOWN =
      List.of(
          new Listing(
              "\"COMMAND\"\\s*:\\s*\"bjobs\"|^JOBID\\b.*\\b(STAT|FROM_HOST|EXEC_HOST)\\b",
              "a listing by LSF's bjobs, whose times have no year. " + LSF),
          new Listing(
              "^Job <\\d|^Accounting information about|^Summary of time in seconds",
              "a listing by LSF's bacct, bhist or bjobs, whose times have no year. " + LSF),
          new Listing(
              "^ *JOBID +PARTITION ", "a listing by squeue, which has no finished jobs. " + SLURM),
          new Listing(
              "^Job [Ii][Dd] +(Name|Username) |^job-ID +prior ",
              "a summary by qstat. From PBS export qstat -x -t -f, and from Grid Engine qacct -j."),
          new Listing(
              "^ *ID +OWNER +SUBMITTED ",
              "a summary by HTCondor. Export with condor_history -json."),
          new Listing(
              "^apiVersion:|\"apiVersion\"\\s*:\\s*\"(batch|apps)/v1\",\\s*\"kind\"\\s*:\\s*\"\\w+\",\\s*\"metadata|^(NAMESPACE"
                  + " +)?NAME +(READY|STATUS|COMPLETIONS) ",
              "a listing by kubectl, but not of pods as JSON. Export with kubectl get pods"
                  + " --all-namespaces -o json."));

  private Listings() {}

  /** Does a step of reading. If it refuses a known listing, the error says what the file is. */
  static <T> T naming(TextFile file, Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      // XML is refused as it is decoded, so only the error can tell of it.
      if (String.valueOf(e.getMessage()).startsWith(file.name() + " is XML")) {
        throw new InputException(e.getMessage() + FOR_XML, e);
      }
      String opening = file.opening();
      throw KNOWN.stream()
          .filter(
              listing -> Pattern.compile(listing.signs, Pattern.MULTILINE).matcher(opening).find())
          .findFirst()
          .map(
              listing ->
                  new InputException(file.name() + " is " + listing.description + WAY_OUT, e))
          .orElse(e);
    }
  }
}
