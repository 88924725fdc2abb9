package dev.samw.report.internal.csv;

import dev.samw.model.internal.interpret.Trace;
import dev.samw.report.internal.format.CsvRowWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/// Some paths as CSV: a row for each period, and a column for each name.
public final class TraceCsv {
  private TraceCsv() {}

  /// Writes paths 0 to `paths - 1`, holding one at a time.
  public static void write(Writer out, int paths, IntFunction<Trace> traces) {
    Trace first = traces.apply(0);
    var rows = new CsvRowWriter(out, buildHeader(first.names()));
    for (int path = 0; path < paths; path++) {
      Trace trace = path == 0 ? first : traces.apply(path);
      List<double[]> columns = trace.names().stream().map(trace::column).toList();
      double[] objective = trace.objective();
      for (int t = 0; t < objective.length; t++) {
        rows.addNumber(path).addNumber(t);
        for (double[] column : columns) {
          rows.addNumber(column[t]);
        }
        rows.addNumber(objective[t]).endRow();
      }
    }
  }

  private static List<String> buildHeader(List<String> names) {
    var header = new ArrayList<>(List.of(makeUnique("path", names), "t"));
    header.addAll(names);
    header.add(makeUnique("objective", names));
    return header;
  }

  /// Appends underscores to `name` until it differs from the model's `usedNames`.
  private static String makeUnique(String name, List<String> usedNames) {
    return usedNames.contains(name) ? makeUnique(name + "_", usedNames) : name;
  }
}
