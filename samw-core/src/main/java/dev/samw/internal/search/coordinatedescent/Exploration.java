package dev.samw.internal.search.coordinatedescent;

import dev.samw.internal.estimation.BranchPoint;
import dev.samw.internal.estimation.BranchRound;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.PolicyRows;
import dev.samw.internal.random.SearchRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/// Prefixes of a path that leave the leader for a while before each branch, so that a period's rule
/// also meets the states which the leader avoids. Without them its candidates would tie there, and
/// an earlier period would then never find it worth going there.
final class Exploration {
  private static final int MAX_RANDOM_POLICIES = 64;

  /// In slots: a very long horizon gets fewer random policies.
  private static final int MAX_SLOTS = 1 << 16;

  private final RankedSpace ranked;
  private final int[] parameters;
  private final double fraction;
  private final long seed;
  private final int[] base;
  private final int sweep;

  /// Drawn on first use, since that can be stopped, and restoring a checkpoint must not be.
  private @Nullable PolicyRows randomPolicies;

  /// Draws random policies that share the scalar and cyclic values of `base`. The condition is met
  /// period by period, so any of their periods can stand in for the same one of the leader.
  ///
  /// @param parameters those that change each period
  /// @param fraction of the paths, how many explore
  Exploration(
      RankedSpace ranked, int[] parameters, int[] base, double fraction, long seed, int sweep) {
    this.ranked = ranked;
    this.parameters = parameters;
    this.fraction = fraction;
    this.seed = seed;
    this.base = base;
    this.sweep = sweep;
  }

  /// Whether any path explores, which makes paths differ even in a model with nothing random.
  boolean isActive() {
    return fraction > 0;
  }

  private PolicyRows draw() {
    SearchRandom random = new SearchRandom(seed, "sweep: strays", sweep);
    int count = Math.clamp(MAX_SLOTS / Math.max(1, base.length), 4, MAX_RANDOM_POLICIES);
    List<ImmutableDoubleArray> rows = new ArrayList<>(List.of(ranked.row(base)));
    while (fraction > 0 && rows.size() < count) {
      rows.add(ranked.row(randomPolicy(random)));
    }
    return PolicyRows.of(rows);
  }

  /// Some states are reached only by keeping to one rule, so half the random policies never change.
  private int[] randomPolicy(SearchRandom random) {
    int[] policy = base.clone();
    int[] aims = new int[parameters.length];
    boolean steady = random.bernoulli(0.5);
    for (int t = ranked.space.firstPeriod(); t < ranked.space.horizon(); t++) {
      for (int i = 0; i < aims.length && (!steady || t == ranked.space.firstPeriod()); i++) {
        aims[i] = random.nextInt(ranked.maxRank(parameters[i]) + 1);
      }
      moveTowards(policy, aims, t);
    }
    return policy;
  }

  /// Goes as far towards the aims as the condition allows: all the way, half, and so on.
  private void moveTowards(int[] policy, int[] aims, int period) {
    for (int halvings = 0; halvings < Integer.SIZE - 1; halvings++) {
      for (int i = 0; i < aims.length; i++) {
        int slot = ranked.space.slot(parameters[i], period);
        policy[slot] = base[slot] + (aims[i] - base[slot]) / (1 << halvings);
      }
      if (ranked.holds(policy, period)) {
        return;
      }
    }
  }

  BranchRound.Prefixes prefixes(int[] leader, BranchPoint branchPoint) {
    int[] offsets = Arrays.stream(parameters).map(ranked.space::offset).toArray();
    if (randomPolicies == null) {
      randomPolicies = draw();
    }
    return new ExploringPrefixes(
        ranked.row(leader).toArray(), randomPolicies, offsets, branchPoint, fraction, seed);
  }

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record ExploringPrefixes(
      double[] leader,
      PolicyRows randomPolicies,
      int[] offsets,
      BranchPoint branchPoint,
      double fraction,
      long seed)
      implements BranchRound.Prefixes {
    @Override
    public double[] leader() {
      return leader.clone();
    }

    @Override
    public void copy(long path, double[] into) {
      System.arraycopy(leader, 0, into, 0, leader.length);
      SearchRandom random = new SearchRandom(seed, "sweep: trunk", path);
      if (!random.bernoulli(fraction)) {
        return;
      }
      double[] randomPolicy = new double[leader.length];
      randomPolicies.copy(random.nextInt(randomPolicies.size()), randomPolicy, 0);
      int depth = random.nextLogUniform(2 * (branchPoint.horizon() - branchPoint.first()));
      for (int start = branchPoint.period();
          start < branchPoint.horizon();
          start += branchPoint.length()) {
        int end = start - branchPoint.first();
        int count =
            Math.min(
                depth, branchPoint.branchCount() > 1 ? Math.min(end, branchPoint.length()) : end);
        for (int offset : offsets) {
          System.arraycopy(randomPolicy, offset + end - count, into, offset + end - count, count);
        }
      }
    }
  }
}
