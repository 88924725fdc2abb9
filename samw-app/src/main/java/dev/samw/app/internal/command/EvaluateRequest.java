package dev.samw.app.internal.command;

import dev.samw.app.internal.command.ResultBuilder.PolicyPage;
import dev.samw.app.internal.execution.Session;
import dev.samw.app.internal.input.FileRoles;
import dev.samw.app.internal.input.ModelSpec;
import dev.samw.app.internal.input.PolicyArgument;
import dev.samw.app.internal.input.ProgramSpec;
import dev.samw.app.internal.input.RunSpec;
import dev.samw.app.internal.input.SettingErrors;
import dev.samw.app.internal.input.SpecifiedPolicy;
import dev.samw.internal.blackbox.BlackBoxEngine;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.engine.RuleEngine;
import dev.samw.internal.file.AtomicFile;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.Result;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Model;
import dev.samw.model.internal.interpret.Interpreter;
import dev.samw.report.internal.csv.TraceCsv;
import dev.samw.report.internal.result.EvaluatedPolicy;
import dev.samw.report.internal.result.EvaluationReport;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/// Estimates the value of a policy, alone or against another on common random numbers.
///
/// @param policy a saved result or rule, assignments to parameters, or both
/// @param against the same for the second policy, or empty
/// @param trace the CSV file of the first `tracePaths` sample paths
public record EvaluateRequest(
    ModelSpec model,
    List<String> policy,
    List<String> against,
    RunSpec run,
    ProgramSpec program,
    @Nullable Path trace,
    @Nullable Integer tracePaths,
    OutputSpec output)
    implements Request {
  private static final long DEFAULT_TRACE_PATHS = 10;
  private static final int MAX_TRACE_PATHS = 1_000_000;

  @Override
  public CommandResult execute(Session session) {
    requireTraceable();
    var firstArgument = new PolicyArgument("policy", policy);
    var secondArgument = new PolicyArgument("against", against);
    Model loaded = program.loadModel(model, run);
    EvaluatedPolicy first = resolvePolicy(loaded, firstArgument);
    EvaluatedPolicy second = against.isEmpty() ? null : resolvePolicy(loaded, secondArgument);
    Task task = program.createProblem(first.model(), run, session).task();
    FileRoles files = model.listFiles(loaded).addOutput("trace", trace);
    files.addInput(firstArgument.file()).addInput(secondArgument.file());
    program.listFiles().forEach(files::addInput);
    var builder = new ResultBuilder(output, files, session);

    Settings settings = run.settings();
    Result result =
        run.execute(
            task.simulator().kind(),
            session,
            options -> {
              if (second == null || (first.ruleFile() == null && second.ruleFile() == null)) {
                return BlackBoxEngine.evaluate(
                    task, first.row(), second == null ? null : second.row(), settings, options);
              }
              Task secondTask = program.createProblem(second.model(), run, session).task();
              return RuleEngine.evaluatePair(
                  task, first.row(), secondTask, second.row(), settings, options);
            });
    var report = new EvaluationReport(result, first, second);
    builder.table(trace, file -> saveTrace(file, first));
    return builder.build(new PolicyPage(report, task, result, settings));
  }

  private static EvaluatedPolicy resolvePolicy(Model model, PolicyArgument argument) {
    if (model instanceof CheckedModel checked) {
      SpecifiedPolicy specified = SpecifiedPolicy.of(checked, argument);
      return new EvaluatedPolicy(specified.model(), specified.row(), specified.rule());
    }
    return new EvaluatedPolicy(model, argument.toFeasibleRow(model.policies()), null);
  }

  private void requireTraceable() {
    if (trace != null && program.command() != null) {
      Message cause =
          Message.of(" cannot see inside the program of ", Message.setting("exec"), ".");
      throw DiagnosticMessage.of(Code.NOT_APPLICABLE, Message.setting("trace"), cause)
          .withRemedy("Leave it out.")
          .toException();
    }
    if (tracePaths != null && trace == null) {
      throw SettingErrors.createUnused("trace-paths", "without ", Message.setting("trace", "FILE"));
    }
    SettingErrors.requireCount("trace-paths", tracePaths, MAX_TRACE_PATHS);
  }

  private void saveTrace(Path file, EvaluatedPolicy traced) {
    long paths = run.settings().find(Setting.PATHS).orElse(DEFAULT_TRACE_PATHS);
    int count = tracePaths == null ? (int) Math.min(paths, DEFAULT_TRACE_PATHS) : tracePaths;
    var interpreter = new Interpreter((CheckedModel) traced.model());
    double[] row = traced.row().toArray();
    long seed = run.settings().seed();
    AtomicFile.writeText(
        file, out -> TraceCsv.write(out, count, path -> interpreter.trace(row, seed, path)));
  }
}
