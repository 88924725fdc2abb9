package dev.samw.internal.tail;

import dev.samw.internal.importance.TailPlan;
import dev.samw.internal.outcome.Estimand;
import java.util.Map;

/// What a probe found.
///
/// @param plan the tails that bias anything that was probed
/// @param searchPlan those of them that bias a search
/// @param unbounded the name of the draw to blame, for each estimand that has no finite value
/// @param complete whether every draw was probed
/// @param everyPolicy whether they were forced for every policy, and not for a sample
public record ProbeReport(
    TailPlan plan,
    TailPlan searchPlan,
    Map<Estimand, String> unbounded,
    boolean complete,
    boolean everyPolicy) {

  /// Returns the report of a probe that looked at no draw, which is `complete` if there is none.
  public static ProbeReport createEmpty(boolean complete) {
    return new ProbeReport(TailPlan.NONE, TailPlan.NONE, Map.of(), complete, true);
  }
}
