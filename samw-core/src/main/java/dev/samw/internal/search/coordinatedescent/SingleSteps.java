package dev.samw.internal.search.coordinatedescent;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Vectors;
import dev.samw.internal.random.SearchRandom;
import dev.samw.internal.search.sample.FeasibilityFirstComparator;
import dev.samw.internal.search.sample.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/// Fits a policy to its constraints. It simulates every step of one rank in one slot, and takes as
/// many of them as help if their effects add up. That settles many constraints at once, on far more
/// paths than a selection for each could afford.
final class SingleSteps {
  /// The fraction of a sweep's budget that one round takes.
  private static final double BUDGET_FRACTION = 0.04;

  /// The maximum number of slots that a round tries.
  private static final int MAX_SLOTS = 256;

  /// Standard errors by which a step must lower the cost, unless it reduces a violation.
  private static final double Z_THRESHOLD = 2;

  private record Step(int slot, int rank) {}

  private final RankedSpace ranked;
  private final int[] origin;
  private final List<Step> steps = new ArrayList<>();

  SingleSteps(RankedSpace ranked, int[] origin, SearchRandom random) {
    this.ranked = ranked;
    this.origin = origin;
    int[] slots = IntStream.range(0, origin.length).toArray();
    random.shuffle(slots);
    for (int slot : Arrays.copyOf(slots, Math.min(MAX_SLOTS, slots.length))) {
      for (int rank : new int[] {origin[slot] - 1, origin[slot] + 1}) {
        var step = new Step(slot, rank);
        if (rank >= 0 && rank <= ranked.maxRank(ranked.owner(slot)) && isFeasible(origin, step)) {
          steps.add(step);
        }
      }
    }
  }

  /// Returns the policy after the steps that help, which is the same if none does.
  int[] applyImprovingSteps(CandidateEvaluator evaluator, SweepBudget budget) {
    List<ImmutableDoubleArray> rows = new ArrayList<>(List.of(ranked.row(origin)));
    steps.forEach(step -> rows.add(ranked.row(applyStep(origin, step))));
    long paths =
        budget.paths(BUDGET_FRACTION * budget.simulations(), budget.overhead() + steps.size());
    Sample sample = evaluator.sample(rows, paths, paths);
    List<double[]> means = sample.means();
    Comparator<double[]> order = FeasibilityFirstComparator.of(means);
    int[] policy = origin;
    double[] responses = means.getFirst();
    List<Integer> left = new ArrayList<>(IntStream.rangeClosed(1, steps.size()).boxed().toList());
    while (!left.isEmpty()) {
      double[] base = Vectors.plus(responses, -1, means.getFirst());
      Integer best =
          Collections.min(
              left, Comparator.comparing(i -> Vectors.plus(base, 1, means.get(i)), order));
      double[] predicted = Vectors.plus(base, 1, means.get(best));
      if (order.compare(predicted, responses) >= 0) {
        break;
      }
      left.remove(/* element */ best);
      Step step = steps.get(best - 1);
      boolean infeasible = Arrays.stream(responses).skip(1).anyMatch(violation -> violation > 0);
      if (policy[step.slot()] == origin[step.slot()]
          && (infeasible || sample.costReduction(best, 0).isAbove(Z_THRESHOLD))
          && isFeasible(policy, step)) {
        policy = applyStep(policy, step);
        responses = predicted;
      }
    }
    return policy;
  }

  private boolean isFeasible(int[] policy, Step step) {
    int[] moved = applyStep(policy, step);
    return IntStream.range(ranked.space.firstPeriod(), ranked.distinctPeriodEnd())
        .filter(period -> ranked.space.slot(ranked.owner(step.slot()), period) == step.slot())
        .allMatch(period -> ranked.holds(moved, period));
  }

  private static int[] applyStep(int[] policy, Step step) {
    int[] moved = policy.clone();
    moved[step.slot()] = step.rank();
    return moved;
  }
}
