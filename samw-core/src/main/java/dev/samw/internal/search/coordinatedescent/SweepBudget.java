package dev.samw.internal.search.coordinatedescent;

import dev.samw.internal.estimation.Tiling;
import dev.samw.internal.run.WorkDefaults;
import dev.samw.internal.simulator.Simulator;
import java.util.ArrayList;
import java.util.List;

/// How much a sweep may simulate, and what selections cost. The unit is one policy on one complete
/// path. Nothing here reads the clock, so a run repeats.
final class SweepBudget {
  /// The size of sweep 0, as a multiple of the [default work][WorkDefaults#defaultWork]. They make
  /// sweep 1 about 2e8 ordinary periods, 6,000 calls or 3,000 requests: a second or so, unless a
  /// black box is slow.
  private static final double FIRST_COMPILED = 0.6;

  private static final double FIRST_JAVA = 0.002;
  private static final double FIRST_PROGRAM = 0.1;

  /// Tripling lets the last sweep take two thirds of the work, so the earlier ones waste little.
  private static final double GROWTH = 3;

  /// Once a sweep takes many seconds it grows more slowly, so that a time limit cuts off less.
  private static final double SLOWER_GROWTH = 1.5;

  private static final double SLOWER_FROM = 100;
  private static final double MAX_SIZE = 1e5;

  /// The policies that a compiled model runs side by side. One of each round's is the incumbent.
  private static final int INTERLEAVED_POLICIES = 12;

  /// The policies of a compiled selection for each coordinate, up to three coordinates.
  private static final int COMPILED_EACH = 8 * INTERLEAVED_POLICIES;

  private static final int MAX_COMPILED = 3 * COMPILED_EACH;

  /// A black box pays for every candidate in full, so it gets few more than the single steps.
  private static final int BLACK_BOX_BASE = 12;

  private static final int BLACK_BOX_EACH = 6;

  /// Each round divides the candidates by this, and doubles the paths.
  private static final int REDUCTION_FACTOR = 3;

  /// Three rounds of thinning leave three.
  private static final int MAX_BLACK_BOX = 81;

  /// What it costs to start and end a compiled path, in periods.
  private static final double ENDS = 6;

  /// In slots: very long policies get fewer candidates.
  private static final int MAX_SLOTS = 1 << 22;

  private static final double MEASUREMENT_FRACTION = 0.5;
  private static final long MIN_MEASUREMENT_PATHS = 256;

  /// About one weighted path in a hundred has a rare event at a weight that counts.
  private static final int MIN_WEIGHTED_PATHS = 256;

  private final boolean compiled;
  private final int minPaths;
  private final int width;
  private final boolean thorough;
  private final double simulations;

  /// Sweep 0 is the search for a start. A black box may be slow, so it begins with very little.
  SweepBudget(Simulator simulator, int periodCost, int width, int sweep) {
    compiled = simulator.kind() == Simulator.Kind.COMPILED;
    this.width = width;
    minPaths = simulator.isWeighted() ? MIN_WEIGHTED_PATHS : compiled ? Simulator.BLOCK : 2;
    double grown =
        switch (simulator.kind()) {
          case COMPILED -> FIRST_COMPILED / periodCost;
          case JAVA -> FIRST_JAVA;
          case PROGRAM -> FIRST_PROGRAM;
        };
    for (int done = 0; done < sweep && grown < MAX_SIZE; done++) {
      grown *= grown < SLOWER_FROM ? GROWTH : SLOWER_GROWTH;
    }
    thorough = grown * (compiled ? periodCost : 1) >= 1;
    double periods = Math.max(1, simulator.periods());
    simulations =
        grown
            * WorkDefaults.defaultWork(simulator, 1)
            * (compiled ? periods / (periods + ENDS) : 1);
  }

  /// Returns the paths for measuring the sweep's outcome. In a compiled model, one policy pays for
  /// all their draws.
  long measuringPaths() {
    return Math.max(
        MIN_MEASUREMENT_PATHS, (long) (MEASUREMENT_FRACTION * simulations / overhead()));
  }

  double simulations() {
    return simulations;
  }

  /// Whether the sweep is thorough enough for its failure to gain to mean something.
  boolean isThorough() {
    return thorough;
  }

  /// Returns the minimum number of paths that are worth a round.
  int minPaths() {
    return minPaths;
  }

  /// Returns the paths that `budget` simulations buy, at `cost` for each path.
  long paths(double budget, double cost) {
    return Math.max(1, Math.round(budget / cost / minPaths())) * minPaths();
  }

  /// Returns the cost of one path before any challenger: the leader, and the draws.
  double overhead() {
    return compiled ? 1 + Tiling.DRAW_COST : 1;
  }

  /// Returns the candidates in each round, about a third of those before.
  List<Integer> roundSizes(int coordinates) {
    int last = compiled ? INTERLEAVED_POLICIES - 1 : REDUCTION_FACTOR;
    int requested =
        compiled
            ? Math.min(COMPILED_EACH * coordinates, MAX_COMPILED) - 1
            : Math.min(BLACK_BOX_BASE + BLACK_BOX_EACH * coordinates, MAX_BLACK_BOX);
    List<Integer> roundSizes = new ArrayList<>();
    roundSizes.add(Math.max(last, Math.min(requested, MAX_SLOTS / Math.max(1, width))));
    while (roundSizes.getLast() > last) {
      int survivors = roundSizes.getLast() / REDUCTION_FACTOR;
      int rounded = Math.round((float) survivors / INTERLEAVED_POLICIES) * INTERLEAVED_POLICIES;
      roundSizes.add(Math.max(last, compiled ? rounded - 1 : survivors));
    }
    return roundSizes;
  }

  /// Returns a selection's cost for each path of its first round, on `fraction` of each path.
  double selectionCost(List<Integer> roundSizes, double fraction) {
    double cost = 0;
    for (int round = 0; round < roundSizes.size(); round++) {
      cost += (roundSizes.get(round) * fraction + overhead()) * (1 << round);
    }
    return cost;
  }
}
