package dev.samw.internal.search.coordinatedescent;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.random.SearchRandom;
import dev.samw.internal.request.Setting;
import dev.samw.internal.search.sample.StartingPoints;
import java.util.Arrays;
import java.util.Optional;

/// Finds admitted policies from which to search, in a set that cannot be listed.
final class StartingPolicies {
  /// Values read by conditions after which no new draw is begun: a small part of a second.
  private static final long WORK = 2_000_000;

  /// The first policy must be found, so it gets this multiple of `WORK`.
  private static final int FIRST_EFFORT_FACTOR = 50;

  private final RankedSpace ranked;
  private final SearchRandom random;
  private final ConditionRepair repair;

  StartingPolicies(RankedSpace ranked, SearchRandom random) {
    this.ranked = ranked;
    this.random = random;
    repair = new ConditionRepair(ranked, SlotBlock.steady(ranked), random);
  }

  /// Returns the middle of every range if that can be repaired, and otherwise any policy.
  int[] findFirst() {
    double[] middle = new double[ranked.space.parameters().size()];
    Arrays.fill(middle, 0.5);
    return tryRepair(createStationary(middle))
        .or(() -> draw(FIRST_EFFORT_FACTOR * WORK))
        .or(ranked::findAny)
        .orElseThrow(() ->
            DiagnosticMessage.of(
                    Code.NO_POLICY, "No policy was found that meets the 'where' condition.")
                .withRemedy(
                    "Loosen it, or begin from a policy that meets it, with ",
                    Setting.START.mention(),
                    ".")
                .toException());
  }

  /// Returns an admitted policy near a row, which may come from another model.
  Optional<int[]> findNear(ImmutableDoubleArray row) {
    for (int attempt = 0; attempt < FIRST_EFFORT_FACTOR; attempt++) {
      Optional<int[]> found = tryRepair(ranked.nearest(row));
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /// Returns a random policy that is the same in all periods, as far as the condition allows.
  Optional<int[]> draw() {
    return draw(WORK);
  }

  private Optional<int[]> draw(long work) {
    long maxWork = ranked.work() + work;
    double[] uniform = new double[ranked.space.parameters().size()];
    Arrays.setAll(uniform, p -> random.uniform());
    Optional<int[]> found = tryRepair(createStationary(uniform));
    while (found.isEmpty() && ranked.work() < maxWork) {
      found =
          tryRepair(createStationary(StartingPoints.drawShapedFractions(uniform.length, random)));
    }
    return found;
  }

  private int[] createStationary(double[] fractions) {
    int[] policy = new int[ranked.space.width()];
    Arrays.setAll(
        policy,
        slot ->
            (int) Math.round(fractions[ranked.owner(slot)] * ranked.maxRank(ranked.owner(slot))));
    return policy;
  }

  private Optional<int[]> tryRepair(int[] policy) {
    return repair.repair(policy, null) ? Optional.of(policy) : Optional.empty();
  }
}
