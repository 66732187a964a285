package dcflex.solver.internal.ortools;

import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import dcflex.InputException;
import dcflex.internal.Jvm;
import dcflex.internal.concurrent.Deadline;
import dcflex.internal.concurrent.Parallel;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/**
 * Runs OR-Tools. HiGHS and CLP cannot be interrupted, so any model that may take more than a moment
 * is solved in a process of its own, which can be ended.
 */
public final class OrTools {
  /** A model with up to this many variables is solved in this process. */
  private static final int MOST_VARIABLES_IN_THIS_PROCESS = 10_000;

  /** The exit code of a child process that could not use the temporary folder. */
  private static final int UNUSABLE_FOLDER = 3;

  private OrTools() {}

  /** The optimum, or empty if this backend fails to find it. */
  public static Optional<Solution> solve(LinearModel model, Backend backend) {
    return Optional.of(answer(model, backend, Deadline.none())).filter(Solution::isFound);
  }

  /** What the backend makes of a model. A large one is given up at the deadline. */
  public static Solution answer(LinearModel model, Backend backend, Deadline deadline) {
    MPModelRequest request =
        MPModelRequest.newBuilder()
            .setModel(model.build())
            .setSolverType(backend.type)
            .setSolverSpecificParameters(backend.parameters)
            .build();
    Parallel.stopIfInterrupted();
    MPSolutionResponse response =
        request.getModel().getVariableCount() <= MOST_VARIABLES_IN_THIS_PROCESS
            ? inThisProcess(request)
            : inChildProcess(request, deadline);
    // A linear programme that was cut short proves nothing.
    return new Solution(
        response.getStatus() == MPSolverResponseStatus.MPSOLVER_FEASIBLE
            ? MPSolutionResponse.getDefaultInstance()
            : response);
  }

  /** The separate process: a request on standard input, the response to the file named. */
  public static void main(String[] args) throws IOException {
    MPModelRequest request = MPModelRequest.parseDelimitedFrom(System.in);
    Parallel.daemon(OrTools::exitWhenInputEnds).start();
    try {
      Files.write(Path.of(args[0]), inThisProcess(request).toByteArray());
    } catch (InputException | IOException e) {
      System.exit(UNUSABLE_FOLDER);
    }
  }

  /** Input ends when the parent gives up or dies. Exiting deletes the unpacked native libraries. */
  @SuppressWarnings("SystemExitOutsideMain")
  private static void exitWhenInputEnds() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      // A broken pipe also means that the parent has died.
    }
    System.exit(1);
  }

  private static MPSolutionResponse inThisProcess(MPModelRequest request) {
    NativeLibraries.load();
    long began = System.nanoTime();
    MPSolutionResponse.Builder response = MPSolver.solveWithProto(request).toBuilder();
    response.getSolveInfoBuilder().setSolveWallTimeSeconds((System.nanoTime() - began) / 1e9);
    return response.build();
  }

  private static MPSolutionResponse inChildProcess(MPModelRequest request, Deadline deadline) {
    try {
      Path file = responseFile();
      try {
        Process child = launch(file);
        try (OutputStream input = child.getOutputStream()) {
          request.writeDelimitedTo(input);
          input.flush();
          if (!child.waitFor((long) (1000 * deadline.secondsLeft()), TimeUnit.MILLISECONDS)) {
            return MPSolutionResponse.getDefaultInstance();
          }
          if (child.exitValue() == UNUSABLE_FOLDER) {
            throw NativeLibraries.unusableFolder(
                new IOException("OR-Tools' process could not use it"));
          }
        } finally {
          child.destroy();
        }
        // A solver that crashed leaves the file empty, which reads as "status unknown".
        try (InputStream in = Files.newInputStream(file)) {
          return MPSolutionResponse.parseFrom(in);
        }
      } finally {
        Files.deleteIfExists(file);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Parallel.interrupted();
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot run OR-Tools in a second process: " + e, e);
    }
  }

  private static Path responseFile() {
    try {
      return Files.createTempFile("dcflex-solution", ".pb");
    } catch (IOException e) {
      throw NativeLibraries.unusableFolder(e);
    }
  }

  private static Process launch(Path file) throws IOException {
    List<String> command = new ArrayList<>(Jvm.command(OrTools.class));
    // The child must unpack where the user has told this process to.
    command.add(1, "-Djava.io.tmpdir=" + NativeLibraries.folder());
    command.add(file.toString());
    return new ProcessBuilder(command)
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .redirectError(ProcessBuilder.Redirect.DISCARD)
        .start();
  }
}
