package dev.samw;

import dev.samw.internal.blackbox.BlackBoxEngine;
import dev.samw.internal.checkpoint.CheckpointFile;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.engine.Engine;
import dev.samw.internal.library.ProblemDefinition;
import dev.samw.internal.library.PublicTypes;
import dev.samw.internal.library.UserProcess;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.optimum.exact.ExactSolution;
import dev.samw.internal.process.DecisionProcess;
import dev.samw.internal.process.FiniteProcess;
import dev.samw.internal.request.Method;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.MethodDetails;
import dev.samw.internal.result.Result;
import dev.samw.internal.run.ExecutionOptions;
import dev.samw.internal.search.samw.OnlineController;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/// What a [Solver] has been told, and the calls of the engine that carry it out.
///
/// @param exact whether the method is backward induction, which the settings have no name for
record Job(Settings settings, ExecutionOptions options, boolean exact) {
  static final Job EXACT = new Job(Settings.NONE, ExecutionOptions.NONE, true);

  static Job of(Method method) {
    return new Job(Settings.NONE.with(Setting.METHOD, method), ExecutionOptions.NONE, false);
  }

  Job with(Settings settings) {
    return new Job(settings, options, exact);
  }

  Job with(ExecutionOptions options) {
    return new Job(settings, options, exact);
  }

  Job savedTo(Path file, String version) {
    return with(options.withCheckpoint(new CheckpointFile(file, version + " ")));
  }

  <P> Solution<P> solve(ProblemDefinition<P> problem) {
    if (exact || settings.method().isTree()) {
      throw DiagnosticMessage.of(
              Code.NOT_APPLICABLE,
              "exact(), ams() and nms() look among all actions, and choose no policy of a set.")
          .withRemedy("Call optimum(...), or solve with Solver.race().")
          .toException();
    }
    return solution(problem, BlackBoxEngine.solve(problem.fingerprintedTask(), settings, options));
  }

  <P> Solution<P> evaluate(ProblemDefinition<P> problem, P policy, @Nullable P against) {
    ImmutableDoubleArray row = problem.codec().row(policy);
    ImmutableDoubleArray other = against == null ? null : problem.codec().row(against);
    // An evaluation reads what equal does, and a solver that has searched can serve for it too.
    Settings read =
        settings
            .restrictedTo(Method.EQUAL)
            .without(Setting.METHOD)
            .without(Setting.TOP)
            .without(Setting.ON_FAILURE);
    ExecutionOptions unsaved =
        new ExecutionOptions(options.listener(), options.cancelled(), options.runners(), null);
    return solution(problem, BlackBoxEngine.evaluate(problem.task(), row, other, read, unsaved));
  }

  private static <P> Solution<P> solution(ProblemDefinition<P> problem, Result result) {
    return new Solution<>(result, problem.codec(), problem.notices());
  }

  Optimum<?, ?> optimum(ProblemDefinition<?> problem) {
    requireOptimumMethod();
    return exact ? induce(problem.task().dynamics().finite()) : estimate(problem.task());
  }

  <S, A> Optimum<S, A> optimum(MarkovProcess<S, A, ?> process) {
    requireOptimumMethod();
    DecisionProcess<S, A> adapted = UserProcess.of(process);
    return exact ? induce(FiniteProcess.require(adapted)) : estimate(Task.of(adapted));
  }

  private void requireOptimumMethod() {
    if (!exact && !settings.method().isTree()) {
      throw DiagnosticMessage.of(Code.NOT_APPLICABLE, "This method chooses among policies.")
          .withRemedy(
              "Call solve(...), or find the optimum over all"
                  + " actions with Solver.exact(), ams() or nms().")
          .toException();
    }
  }

  private <S, A> Optimum<S, A> estimate(Task task) {
    Result result = Engine.solve(task, settings, options);
    Double estimate = result.details() instanceof MethodDetails.Tree tree ? tree.estimate() : null;
    return new Optimum<>(
        estimate, PublicTypes.toEnding(result.stopped()), (s, t) -> Optional.empty());
  }

  private <S, A> Optimum<S, A> induce(FiniteProcess<S, A> process) {
    ExactSolution<S, A> found = Engine.solveExactly(process, settings, options);
    return new Optimum<>(
        found.value(),
        PublicTypes.toEnding(found.stopped()),
        (state, period) -> Optional.ofNullable(found.action(state, period)));
  }

  <P> Controller<P> control(ProblemDefinition<P> problem) {
    if (settings.method() != Method.SAMW_SAMPLED || !options.equals(ExecutionOptions.NONE)) {
      throw DiagnosticMessage.of(Code.NOT_APPLICABLE, "This solver cannot control on line.")
          .withRemedy("Use Solver.samwSampled(), with no settings but seed, range and beta.")
          .toException();
    }
    Settings read = settings.without(Setting.METHOD);
    return new Controller<>(new OnlineController(problem.task(), read), problem.codec());
  }
}
