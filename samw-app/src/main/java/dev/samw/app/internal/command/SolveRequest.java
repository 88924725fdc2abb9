package dev.samw.app.internal.command;

import dev.samw.InvalidInputException;
import dev.samw.app.internal.command.ResultBuilder.PolicyPage;
import dev.samw.app.internal.execution.Session;
import dev.samw.app.internal.input.ConstantGrid;
import dev.samw.app.internal.input.FileRoles;
import dev.samw.app.internal.input.ModelSpec;
import dev.samw.app.internal.input.ProgramSpec;
import dev.samw.app.internal.input.SearchSpec;
import dev.samw.compiler.internal.ModelProblem;
import dev.samw.internal.result.Result;
import dev.samw.model.internal.checked.Model;
import dev.samw.report.internal.csv.ResultTable;
import dev.samw.report.internal.format.SpreadsheetFile;
import dev.samw.report.internal.result.SolveReport;
import dev.samw.report.internal.result.VaryReport;
import dev.samw.report.internal.text.VariedRun;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/// Finds the best policy, once for each combination of the values in `vary`.
///
/// @param vary each is `NAME=VALUES`
public record SolveRequest(
    ModelSpec model,
    SearchSpec search,
    List<String> vary,
    ProgramSpec program,
    @Nullable Path table,
    OutputSpec output)
    implements Request {

  @Override
  public CommandResult execute(Session session) {
    List<Map<String, String>> cases =
        ConstantGrid.listCases(vary, model.parseReplacements().keySet());
    List<ModelProblem> problems = cases.stream().map(values -> loadCase(values, session)).toList();
    ModelProblem first = problems.getFirst();
    FileRoles files = search.addFilesTo(model.listFiles(first.model()), problems.size());
    program.listFiles().forEach(files::addInput);
    files.addOutput("table", table, SpreadsheetFile.FORMATS);
    var builder = new ResultBuilder(output, files, session);

    List<VariedRun> runs = new ArrayList<>();
    for (Result result : search.solve(problems, session)) {
      runs.add(new VariedRun(cases.get(runs.size()), problems.get(runs.size()).model(), result));
    }
    builder.table(table, file -> saveTable(file, new ResultTable(runs)));
    if (!vary.isEmpty()) {
      return builder.build(new VaryReport(runs));
    }
    Result result = runs.getFirst().result();
    var report = new SolveReport(first.model(), result);
    return builder.build(
        new PolicyPage(report, first.task(), result, search.toSensitivitySettings()));
  }

  private ModelProblem loadCase(Map<String, String> values, Session session) {
    try {
      Model loaded = program.loadModel(model.withConstants(values), search.run());
      return program.createProblem(loaded, search.run(), session);
    } catch (InvalidInputException e) {
      throw values.isEmpty() ? e : ConstantGrid.annotateWithCase(e, values);
    }
  }

  private static void saveTable(Path file, ResultTable cells) {
    SpreadsheetFile.write(file, cells.headings(), cells.rows());
  }
}
