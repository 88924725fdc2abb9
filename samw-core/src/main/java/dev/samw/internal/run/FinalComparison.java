package dev.samw.internal.run;

import dev.samw.internal.estimation.PairedDifferenceRound;
import dev.samw.internal.execution.RunStoppedException;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.PolicyRows;
import dev.samw.internal.result.StopReason;
import dev.samw.internal.simulator.Simulator;
import java.util.List;
import java.util.Optional;

/// A last comparison for a search that was cut short, in the time that is reserved for measuring.
public final class FinalComparison {
  private static final int MIN_PATHS = 16;

  private FinalComparison() {}

  /// Compares two policies for about a hundredth of the work so far, if that is enough to tell.
  public static Optional<PairedDifferenceRound> compare(
      Run run, ImmutableDoubleArray challenger, ImmutableDoubleArray leader) {
    boolean compiled = run.task().simulator().kind() == Simulator.Kind.COMPILED;
    // In a compiled model the two bear the full cost of the draws.
    long paths = run.work().paths() / (compiled ? 4000 : 200);
    if (paths < MIN_PATHS || (!compiled && run.stopReason() == StopReason.INTERRUPT)) {
      return Optional.empty();
    }
    run.startMeasuring();
    try {
      return Optional.of(run.compare(PolicyRows.of(List.of(challenger)), leader, paths));
    } catch (RunStoppedException _) {
      return Optional.empty();
    }
  }
}
