package dev.samw.app.internal.command;

import dev.samw.app.internal.execution.FrontEnd;
import dev.samw.app.internal.execution.Session;
import dev.samw.app.internal.input.FileRoles;
import dev.samw.app.internal.input.ModelSpec;
import dev.samw.app.internal.input.PolicyArgument;
import dev.samw.app.internal.input.SpecifiedPolicy;
import dev.samw.internal.engine.Engine;
import dev.samw.internal.file.AtomicFile;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.request.Settings;
import dev.samw.internal.run.ExecutionOptions;
import dev.samw.internal.run.RunProgress;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.process.FiniteHorizonMdp;
import dev.samw.model.internal.process.InfiniteHorizonMdp;
import dev.samw.report.internal.result.ExactReport;
import dev.samw.report.internal.result.LongRunReport;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/// Computes the optimal value by dynamic programming, or the value of `policy` if there is one.
///
/// @param longRun whether to solve the infinite-horizon problem
/// @param table the CSV file of the action in each state
public record ExactRequest(
    ModelSpec model,
    List<String> policy,
    boolean longRun,
    Settings settings,
    @Nullable Path table,
    OutputSpec output)
    implements Request {

  @Override
  public CommandResult execute(Session session) {
    var argument = new PolicyArgument("policy", policy);
    CheckedModel loaded = model.load();
    FileRoles files = model.listFiles(loaded).addInput(argument.file()).addOutput("table", table);
    var builder = new ResultBuilder(output, files, session);
    SpecifiedPolicy specified = policy.isEmpty() ? null : SpecifiedPolicy.of(loaded, argument);
    CheckedModel solved = specified == null ? loaded : specified.model();
    ImmutableDoubleArray row = specified == null ? null : specified.row();

    FrontEnd frontEnd = session.frontEnd();
    Consumer<RunProgress> listener =
        now ->
            frontEnd.showProgress(
                now.stage() + ", " + (long) now.work().seconds() + " s", now.fraction());
    ExecutionOptions options = session.createOptions().withListener(listener);
    if (longRun) {
      var process = InfiniteHorizonMdp.of(solved, row);
      var solution = Engine.solveLongRun(process, settings, options, frontEnd::showNotice);
      var report = new LongRunReport(solved, row, process, solution);
      AtomicFile.Content<Writer> rows = out -> report.writeTable(out, session::throwIfCancelled);
      builder.table(table, file -> saveTable(file, solution.decisions() != null, rows, frontEnd));
      return builder.build(report);
    }
    FiniteHorizonMdp.requireDiscrete(solved);
    var process =
        row == null ? FiniteHorizonMdp.ofChoices(solved) : FiniteHorizonMdp.ofPolicy(solved, row);
    var solution = Engine.solveExactly(process, settings, options);
    var report = new ExactReport(solved, row, process, solution);
    AtomicFile.Content<Writer> rows = out -> report.writeTable(out, session::throwIfCancelled);
    builder.table(table, file -> saveTable(file, solution.value() != null, rows, frontEnd));
    return builder.build(report);
  }

  private static void saveTable(
      Path file, boolean finished, AtomicFile.Content<Writer> rows, FrontEnd frontEnd) {
    if (finished) {
      AtomicFile.writeText(file, rows);
    } else {
      frontEnd.showNotice("Nothing was written to " + file + ", since the run was cut short.");
    }
  }
}
