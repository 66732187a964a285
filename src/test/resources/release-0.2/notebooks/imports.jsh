import dcflex.economics.*; import dcflex.model.*; import dcflex.plot.*; import dcflex.solver.*;
import dcflex.study.*; import dcflex.trace.*; import dcflex.workload.*; import dcflex.operation.*;
import dcflex.notebook.Notebook; import dcflex.notebook.Notebook.Plot;
import java.time.*; import tech.tablesaw.api.*; import tech.tablesaw.plotly.api.*;
