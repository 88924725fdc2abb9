package dev.samw.app.internal.command;

import dev.samw.InvalidInputException;
import dev.samw.app.internal.command.ResultBuilder.PolicyPage;
import dev.samw.app.internal.execution.Session;
import dev.samw.app.internal.input.FileRoles;
import dev.samw.app.internal.input.ModelSpec;
import dev.samw.app.internal.input.PolicyArgument;
import dev.samw.app.internal.input.RunSpec;
import dev.samw.app.internal.input.SearchSpec;
import dev.samw.app.internal.input.SettingErrors;
import dev.samw.app.internal.input.SpecifiedPolicy;
import dev.samw.app.internal.input.StateSpec;
import dev.samw.compiler.internal.ModelProblem;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.internal.engine.Engine;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.Parameter.Timing;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.request.Method;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.Result;
import dev.samw.internal.run.WorkDefaults;
import dev.samw.model.internal.check.dependency.RequiredHistoryAnalysis;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.interpret.FirstAction;
import dev.samw.model.internal.interval.Interval;
import dev.samw.report.internal.result.ActionReport;
import dev.samw.report.internal.result.DirectActionReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// Returns the action in `state`: that of `policy`, or else of a search over the remaining periods.
public record ActRequest(
    ModelSpec model, StateSpec state, List<String> policy, SearchSpec search, OutputSpec output)
    implements Request {

  @Override
  public CommandResult execute(Session session) {
    var argument = new PolicyArgument("policy", policy);
    CheckedModel loaded = model.load();
    Optional<CheckedModel> withRule = SpecifiedPolicy.applyRuleFile(loaded, argument);
    CheckedModel full = withRule.orElse(loaded);
    if (FirstAction.listNames(full).isEmpty()) {
      throw DiagnosticMessage.of(
              Code.NOT_APPLICABLE,
              "the model has no `action`, so there is nothing to do in a period.")
          .withRemedy("Use solve to choose its policy.")
          .at(SourceLocation.of(full.origin().source().name()))
          .toException();
    }
    full.requireRules();
    PolicySpace space = state.computeRemainingSpace(full);
    FileRoles files = search.addFilesTo(model.listFiles(full).addInput(argument.file()));
    var builder = new ResultBuilder(output, files, session);
    List<Interval> domains = RequiredHistoryAnalysis.listDomainRanges(space);
    if (policy.isEmpty()) {
      return builder.build(solve(state.restart(full, true, domains), session));
    }

    boolean hasOutcomes =
        !full.criteria().outcomes().isEmpty() || !full.criteria().constraints().isEmpty();
    rejectSearchSettings(hasOutcomes);
    ImmutableDoubleArray row =
        withRule.isPresent()
            ? ImmutableDoubleArray.of()
            : readRemainingPolicy(argument, full.policies(), space);
    List<Interval> own = RequiredHistoryAnalysis.listPolicyRanges(space, row);
    // A page's sensitivity analysis simulates other policies too.
    boolean hasPage = output.page() != null;
    List<Interval> ranges =
        IntStream.range(0, own.size())
            .mapToObj(p -> hasPage ? own.get(p).join(domains.get(p)) : own.get(p))
            .toList();
    CheckedModel rest = state.restart(full, hasPage, ranges);
    ImmutableDoubleArray action = FirstAction.of(rest, row);
    Optional<CheckedModel> simulated =
        hasOutcomes ? state.tryRestart(full, ranges) : Optional.empty();
    if (simulated.isPresent()) {
      return builder.build(evaluate(simulated.get(), row, session));
    }
    List<Message> warnings = new ArrayList<>();
    full.origin().notices().forEach(notice -> warnings.add(Message.of(notice)));
    if (hasOutcomes) {
      String cause =
          "The outcomes and constraints are left out, since sample paths cannot be simulated from what is given. Leave out ";
      warnings.add(Message.of(cause, Message.setting("policy"), " to see what is missing."));
    }
    return builder
        .policyPage(() -> evaluate(rest, row, session))
        .build(new DirectActionReport(rest, FirstAction.listNames(rest), action, row, warnings));
  }

  private PolicyPage solve(CheckedModel rest, Session session) {
    Method method = search.method().method();
    if (method.isTree()) {
      throw DiagnosticMessage.of(
              Code.NOT_APPLICABLE, method.mention(), " returns no policy to act on.")
          .withRemedy("Leave it out.")
          .toException();
    }
    ModelProblem problem =
        search.run().compile(rest, session).withFingerprintSuffix(state.toFingerprint());
    Result result = search.solve(List.of(problem), session).getFirst();
    return createPage(rest, problem.task(), result.policy(), result);
  }

  private PolicyPage evaluate(CheckedModel rest, ImmutableDoubleArray row, Session session) {
    Task task = search.run().compile(rest, session).task();
    long paths = WorkDefaults.firstPaths(task.simulator(), 1);
    Settings settings = search.run().settings().with(Setting.PATHS, paths);
    Result result = Engine.evaluate(task, row, null, settings, session.createOptions());
    return createPage(rest, task, row, result);
  }

  private PolicyPage createPage(
      CheckedModel rest, Task task, @Nullable ImmutableDoubleArray row, Result result) {
    ImmutableDoubleArray action = row == null ? null : FirstAction.of(rest, row);
    var report = new ActionReport(rest, FirstAction.listNames(rest), action, result);
    return new PolicyPage(report, task, result, search.toSensitivitySettings());
  }

  /// Reads a policy for the complete horizon or, as `act` saves it, for the remaining periods.
  private static ImmutableDoubleArray readRemainingPolicy(
      PolicyArgument argument, PolicySpace full, PolicySpace rest) {
    double[] fullRow;
    try {
      fullRow = argument.toFeasibleRow(full).toArray();
    } catch (InvalidInputException fullError) {
      try {
        return argument.toFeasibleRow(rest);
      } catch (InvalidInputException _) {
        throw fullError;
      }
    }
    double[] row = new double[rest.width()];
    for (int p = 0; p < rest.parameters().size(); p++) {
      int skipped =
          rest.parameters().get(p).timing() == Timing.EACH_PERIOD ? rest.firstPeriod() : 0;
      System.arraycopy(fullRow, full.offset(p) + skipped, row, rest.offset(p), rest.slots(p));
    }
    return ImmutableDoubleArray.of(row);
  }

  /// @param simulates whether outcomes are estimated, so that the settings of a run have an effect
  private void rejectSearchSettings(boolean simulates) {
    RunSpec run = search.run();
    Settings unused = simulates ? search.method() : search.method().withAll(run.settings());
    unused.keys().forEach(setting -> rejectIf(true, setting.name()));
    rejectIf(search.start() != null, "start");
    rejectIf(search.checkpoint() != null, "checkpoint");
    rejectIf(run.sparkMaster() != null, "spark");
    rejectIf(run.scalar() && !simulates, "scalar");
  }

  private static void rejectIf(boolean specified, String name) {
    if (specified) {
      throw SettingErrors.createUnused(
          name, "with ", Message.setting("policy"), ", which needs no search");
    }
  }
}
