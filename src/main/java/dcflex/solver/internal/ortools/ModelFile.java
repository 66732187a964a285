package dcflex.solver.internal.ortools;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;
import dcflex.InputException;
import dcflex.internal.io.AtomicFile;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Writes a model as free MPS or as CPLEX LP. OR-Tools' own writers keep six digits, which moves the
 * optimum and can make the baseline infeasible.
 */
public final class ModelFile {
  private static final String OBJECTIVE = "objective";

  /** Names that some reader takes for a number or a keyword. */
  private static final Pattern RESERVED =
      Pattern.compile(
          "(?i)(\\d|inf|nan).*|e?\\d*|end|free|st|subject|such|bounds?|bin(ary|aries)?|gen(erals?)?|integers?|semis?|sos|(min|max)(imi[sz]e|imum)?");

  private static final int TERMS_A_LINE = 4;

  /** One side of a constraint; {@code sense} is the letter of MPS: L, G or E. */
  private record Row(String name, char sense, double limit, MPConstraintProto terms) {}

  private final MPModelProto model;
  private final Set<String> taken = new HashSet<>(Set.of(OBJECTIVE));
  private final List<String> names = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();

  private ModelFile(MPModelProto model) {
    this.model = model;
    model.getVariableList().forEach(variable -> names.add(unique(variable.getName())));
    for (MPConstraintProto row : model.getConstraintList()) {
      if (row.getLowerBound() == row.getUpperBound()) {
        addRow('E', row.getLowerBound(), row);
      } else {
        addRow('G', row.getLowerBound(), row);
        addRow('L', row.getUpperBound(), row);
      }
    }
  }

  /** Writes the format that the file's extension names. */
  public static void write(MPModelProto model, Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (!name.endsWith(".mps") && !name.endsWith(".lp")) {
      throw new InputException(
          "Cannot tell the format of " + file + ". End its name in .mps or .lp.");
    }
    ModelFile content = new ModelFile(model);
    AtomicFile.write(
        file,
        bytes -> {
          Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
          if (name.endsWith(".mps")) {
            content.writeMps(out);
          } else {
            content.writeLp(out);
          }
          out.flush();
        });
  }

  private void addRow(char sense, double limit, MPConstraintProto row) {
    if (Double.isFinite(limit)) {
      rows.add(new Row(unique(row.getName()), sense, limit, row));
    }
  }

  private String unique(String wanted) {
    String plain = wanted.replaceAll("\\W", "_");
    String base = RESERVED.matcher(plain).matches() ? "_" + plain : plain;
    String name = base;
    for (int copy = taken.size(); !taken.add(name); copy++) {
      name = base + "_" + copy;
    }
    return name;
  }

  private void writeLp(Writer out) throws IOException {
    out.write((model.getMaximize() ? "Maximize" : "Minimize") + "\n " + OBJECTIVE + ":");
    MPConstraintProto.Builder objective = MPConstraintProto.newBuilder();
    for (int v = 0; v < names.size(); v++) {
      if (model.getVariable(v).getObjectiveCoefficient() != 0) {
        objective.addVarIndex(v).addCoefficient(model.getVariable(v).getObjectiveCoefficient());
      }
    }
    writeTerms(out, objective.build());
    out.write(model.getObjectiveOffset() == 0 ? "" : " " + signed(model.getObjectiveOffset()));
    out.write("\nSubject To\n");
    for (Row row : rows) {
      out.write(" " + row.name + ":");
      writeTerms(out, row.terms);
      out.write((row.sense == 'E' ? " = " : row.sense == 'L' ? " <= " : " >= ") + row.limit + "\n");
    }
    out.write("Bounds\n");
    StringBuilder integers = new StringBuilder();
    for (int v = 0; v < names.size(); v++) {
      MPVariableProto variable = model.getVariable(v);
      String range = variable.getLowerBound() + " <= " + names.get(v) + " <= ";
      out.write(" " + range + signed(variable.getUpperBound()) + "\n");
      integers.append(variable.getIsInteger() ? " " + names.get(v) + "\n" : "");
    }
    out.write((integers.isEmpty() ? "" : "Generals\n" + integers) + "End\n");
  }

  private void writeTerms(Writer out, MPConstraintProto terms) throws IOException {
    out.write(terms.getVarIndexCount() == 0 ? " 0 " + names.get(0) : "");
    for (int i = 0; i < terms.getVarIndexCount(); i++) {
      out.write(i > 0 && i % TERMS_A_LINE == 0 ? "\n  " : " ");
      out.write(signed(terms.getCoefficient(i)) + " " + names.get(terms.getVarIndex(i)));
    }
  }

  private static String signed(double number) {
    return (number < 0 ? "-" : "+") + Math.abs(number);
  }

  private void writeMps(Writer out) throws IOException {
    out.write("NAME dcflex\n" + (model.getMaximize() ? "OBJSENSE\n    MAX\n" : ""));
    out.write("ROWS\n N  " + OBJECTIVE + "\n");
    for (Row row : rows) {
      out.write(" " + row.sense + "  " + row.name + "\n");
    }
    writeColumns(out);
    out.write("RHS\n");
    if (model.getObjectiveOffset() != 0) {
      out.write(entry("RHS", OBJECTIVE, -model.getObjectiveOffset()));
    }
    for (Row row : rows) {
      out.write(row.limit == 0 ? "" : entry("RHS", row.name, row.limit));
    }
    out.write("BOUNDS\n");
    for (int v = 0; v < names.size(); v++) {
      double lower = model.getVariable(v).getLowerBound();
      double upper = model.getVariable(v).getUpperBound();
      out.write(lower == 0 ? "" : bound(v, lower, "LO", "MI"));
      out.write(bound(v, upper, "UP", "PL"));
    }
    out.write("ENDATA\n");
  }

  private void writeColumns(Writer out) throws IOException {
    StringBuilder[] columns = new StringBuilder[names.size()];
    Arrays.setAll(columns, v -> new StringBuilder());
    for (Row row : rows) {
      for (int i = 0; i < row.terms.getVarIndexCount(); i++) {
        int v = row.terms.getVarIndex(i);
        columns[v].append(entry(names.get(v), row.name, row.terms.getCoefficient(i)));
      }
    }
    out.write("COLUMNS\n");
    for (int v = 0; v < columns.length; v++) {
      MPVariableProto variable = model.getVariable(v);
      out.write(variable.getIsInteger() ? "    MARKER  'MARKER'  'INTORG'\n" : "");
      if (variable.getObjectiveCoefficient() != 0 || columns[v].isEmpty()) {
        out.write(entry(names.get(v), OBJECTIVE, variable.getObjectiveCoefficient()));
      }
      out.append(columns[v]);
      out.write(variable.getIsInteger() ? "    MARKER  'MARKER'  'INTEND'\n" : "");
    }
  }

  private static String entry(String column, String row, double value) {
    return "    " + column + "  " + row + "  " + value + "\n";
  }

  private String bound(int variable, double value, String finite, String infinite) {
    return Double.isFinite(value)
        ? " " + finite + " BOUND  " + names.get(variable) + "  " + value + "\n"
        : " " + infinite + " BOUND  " + names.get(variable) + "\n";
  }
}
