package dev.samw.internal.optimum.longrun;

import dev.samw.internal.execution.RunStoppedException;
import dev.samw.internal.execution.Runner;
import dev.samw.internal.optimum.longrun.LongRunSolution.Bounds;
import dev.samw.internal.optimum.longrun.LongRunSolution.Decisions;
import dev.samw.internal.process.StationaryProcess;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.run.ExecutionOptions;
import dev.samw.internal.run.Run;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/// Finds the best value of a process that never ends, on this machine's threads.
public final class LongRun {
  /// A boundary that is reached only by a transition less probable than this gets no warning.
  private static final double RARE = 1e-4;

  private LongRun() {}

  /// Solves a process, or rejects it with the reason.
  ///
  /// @param notices takes a sentence, early in a long stage, on its size and its time
  public static LongRunSolution solve(
      StationaryProcess process,
      Settings settings,
      ExecutionOptions options,
      Consumer<String> notices) {
    settings.rejectUnsupported(Set.of(Setting.THREADS, Setting.TIME_LIMIT), "exact");
    Task task = Task.ofInfiniteHorizon(process.goal());
    try (Run run = new Run(task, settings, options.withRunners(Runner::local), Optional.empty())) {
      return solveWithWideSupports(run, process, notices);
    }
  }

  /// Solves `process` again for as long as its supports prove too narrow.
  private static LongRunSolution solveWithWideSupports(
      Run run, StationaryProcess process, Consumer<String> notices) {
    LongRunSolution solution = solve(run, process, notices);
    Bounds bounds = solution.value();
    if (bounds == null) {
      return solution;
    }
    double value = bounds.low() <= 0 && bounds.high() >= 0 ? 0 : bounds.middle();
    // The bounds of a stopped run are checked too, so this short step cannot be cancelled.
    return process
        .widenSupports(value, () -> {})
        .map(wider -> solveWithWideSupports(run, wider, notices))
        .orElse(solution);
  }

  private static LongRunSolution solve(
      Run run, StationaryProcess process, Consumer<String> notices) {
    var forecast = new RuntimeEstimate(run, notices);
    var builder = new GraphBuilder(run, process);
    double sign = run.task().sign();
    ValueIteration iteration = null;
    Decisions decisions = null;
    List<String> edges = List.of();
    try {
      run.startStage("finding states", 0);
      DriftProbe.check(process, run::throwIfStopped);
      TransitionGraph graph = builder.build(forecast);
      iteration = new ValueIteration(run, graph, process.cycle(), process.discount());
      iteration.converge(forecast);
      edges = findBoundaryWarnings(run, process, graph, iteration);
      decisions = new Decisions(graph, iteration, process, sign);
    } catch (RunStoppedException _) {
      // The bounds so far still hold.
    }
    long sweeps = iteration == null ? 0 : iteration.sweeps();
    Bounds bounds =
        iteration == null || sweeps == 0
            ? null
            : sign > 0
                ? new Bounds(iteration.low(), iteration.high())
                : new Bounds(-iteration.high(), -iteration.low());
    return new LongRunSolution(
        bounds,
        decisions,
        edges,
        builder.states(),
        builder.transitions(),
        sweeps,
        run.stopReason(),
        run.work().seconds());
  }

  /// Follows the best policy, and notes each edge that all the best actions of a state lie on.
  private static List<String> findBoundaryWarnings(
      Run run, StationaryProcess process, TransitionGraph graph, ValueIteration iteration) {
    StationaryProcess.Cursor cursor = process.open(run::throwIfStopped);
    Set<String> edges = new LinkedHashSet<>();
    for (int state : graph.findReachable(iteration::action, RARE, run::throwIfStopped)) {
      run.throwIfStopped();
      cursor.moveTo(graph.states.row(state));
      List<String> found = new ArrayList<>(cursor.findBoundaryWarnings(iteration.action(state)));
      if (!edges.containsAll(found)) {
        for (int action : iteration.findBestActions(state)) {
          found.retainAll(cursor.findBoundaryWarnings(action));
        }
        edges.addAll(found);
      }
    }
    return List.copyOf(edges);
  }
}
