package dev.samw.internal.compare;

import dev.samw.Estimate;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.result.StopReason;
import dev.samw.internal.result.Work;
import java.util.List;
import org.jspecify.annotations.Nullable;

/// How some methods did at growing budgets: the data of the paper's Figures 1 and 2.
///
/// @param optimum the exact best value over all policies, where it could be computed
/// @param work that of the methods' runs, and the wall time of the entire comparison
public record Comparison(
    long seed,
    double confidence,
    int replications,
    @Nullable Double optimum,
    List<Curve> curves,
    StopReason stopped,
    List<Message> warnings,
    Work work) {

  /// One method's points, in order of budget.
  public record Curve(String label, List<Point> points) {}

  /// The replications of one method at one budget.
  ///
  /// @param budget in periods; null for a method that decides for itself when to stop
  /// @param paths the paths that the budget allowed
  /// @param periods how many a replication really simulated, on average
  /// @param estimate the method's estimate of the optimum, where it has one
  /// @param loss how much worse the returned policy truly is than the optimum or, where that is not
  ///   known, than the best policy that any run returned. Null for a tree, or if a run returned an
  ///   infeasible policy
  public record Point(
      @Nullable Long budget,
      @Nullable Long paths,
      double periods,
      @Nullable Estimate estimate,
      @Nullable Estimate loss) {}
}
