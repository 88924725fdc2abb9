package dev.samw.app.internal.command;

import dev.samw.internal.compare.Comparison;
import dev.samw.internal.result.MethodDetails;
import dev.samw.internal.result.Result;
import dev.samw.internal.result.StopReason;
import dev.samw.internal.run.Run;
import dev.samw.report.internal.json.SavedWork;
import dev.samw.report.internal.result.ActionReport;
import dev.samw.report.internal.result.ComparisonReport;
import dev.samw.report.internal.result.EvaluationReport;
import dev.samw.report.internal.result.ExactReport;
import dev.samw.report.internal.result.LearnReport;
import dev.samw.report.internal.result.LongRunReport;
import dev.samw.report.internal.result.PlanReport;
import dev.samw.report.internal.result.Report;
import dev.samw.report.internal.result.SolveReport;
import dev.samw.report.internal.result.VaryReport;
import dev.samw.report.internal.text.VariedRun;
import java.nio.file.Path;
import java.util.List;

/// How far a run got, which decides whether its result may replace existing files.
///
/// @param hasAnswer whether the run finished, or stopped early with a policy, a value or a row
/// @param partialPathCount the paths of a run that stopped early; `Long.MAX_VALUE` for one that
///   finished or counts no paths
/// @param isPreliminary whether every search stopped inside its first round, sweep or pass, or an
///   evaluation was interrupted
record RunExtent(boolean hasAnswer, long partialPathCount, boolean isPreliminary) {
  /// Runs with the same time limit differ by less than this factor, so they replace each other.
  static final int MAX_WORK_RATIO = 10;

  static RunExtent of(Report report) {
    return switch (report) {
      case SolveReport solve -> ofSearches(List.of(solve.result()));
      case VaryReport vary -> ofSearches(vary.runs().stream().map(VariedRun::result).toList());
      case ActionReport act -> ofSearches(List.of(act.result()));
      case EvaluationReport evaluation -> ofEvaluation(evaluation.result());
      case LearnReport learn -> ofSearches(List.of(learn.result()));
      case ComparisonReport compare -> ofComparison(compare.comparison());
      case ExactReport exact -> ofUncounted(exact.optimum().value() != null);
      case LongRunReport longRun -> ofUncounted(longRun.solution().decisions() != null);
      case PlanReport plan ->
          ofUncounted(plan.plan().stopped() == StopReason.DONE || !plan.plan().items().isEmpty());
      default -> ofUncounted(true);
    };
  }

  /// Returns whether the run stopped early with only a small fraction of the work in `savedJson`.
  boolean isSupersededBy(Path savedJson) {
    return partialPathCount < Long.MAX_VALUE
        && partialPathCount < SavedWork.readPathCount(savedJson) / MAX_WORK_RATIO;
  }

  private static RunExtent ofSearches(List<Result> results) {
    if (results.stream().allMatch(result -> result.stopped() == StopReason.DONE)) {
      return ofUncounted(true);
    }
    List<Result> answers = results.stream().filter(RunExtent::hasSearchAnswer).toList();
    return new RunExtent(
        !answers.isEmpty(),
        results.stream().mapToLong(result -> result.work().paths()).sum(),
        answers.stream().allMatch(RunExtent::isStoppedInFirstRound));
  }

  private static boolean isStoppedInFirstRound(Result result) {
    return result.warnings().stream()
        .anyMatch(warning -> warning.toString().startsWith(Run.FIRST_ROUND_PREFIX));
  }

  /// A starting point that the search never compared with another policy is no answer.
  private static boolean hasSearchAnswer(Result result) {
    return result.details() instanceof MethodDetails.Tree
        || (result.policy() != null && !result.warnings().contains(Run.NOT_OPTIMIZED));
  }

  private static RunExtent ofEvaluation(Result result) {
    return result.stopped() == StopReason.INTERRUPT
        ? new RunExtent(result.value() != null, result.work().paths(), true)
        : ofCounted(
            result.stopped() == StopReason.DONE, result.value() != null, result.work().paths());
  }

  private static RunExtent ofComparison(Comparison comparison) {
    return ofCounted(
        comparison.stopped() == StopReason.DONE,
        comparison.curves().stream().anyMatch(curve -> !curve.points().isEmpty()),
        comparison.work().paths());
  }

  private static RunExtent ofCounted(boolean finished, boolean hasAnswer, long pathCount) {
    return finished ? ofUncounted(true) : new RunExtent(hasAnswer, pathCount, false);
  }

  private static RunExtent ofUncounted(boolean hasAnswer) {
    return new RunExtent(hasAnswer, Long.MAX_VALUE, false);
  }
}
