package dev.samw.internal.search.coordinatedescent;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.Condition;
import dev.samw.internal.policy.Parameter.Timing;
import dev.samw.internal.policy.PolicyCount;
import dev.samw.internal.policy.PolicySpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/// A space whose policies are written as *ranks*: for each slot, the index of its value among the
/// sorted candidates. Near ranks are near values, in whatever order the user listed them.
final class RankedSpace {
  /// In values read: well under a millisecond.
  private static final int WORK_BETWEEN_CHECKS = 1 << 12;

  final PolicySpace space;
  private final Runnable checkStop;
  private final double[][] sorted;
  private final int[] owners;
  private final int[] free;
  private final int[] constrained;

  /// For each condition, the free parameters that it reads.
  private final int[][] read;

  /// For each parameter, the conditions that read it, in rising order.
  private final List<List<Integer>> readers = new ArrayList<>();

  private final double[] values;
  private long work;
  private long nextCheck = WORK_BETWEEN_CHECKS;

  /// Tests of the conditions run `checkStop` now and then, which may throw.
  RankedSpace(PolicySpace space, Runnable checkStop) {
    this.space = space;
    this.checkStop = checkStop;
    // The elements of an array often share one long list.
    IdentityHashMap<ImmutableDoubleArray, double[]> lists = new IdentityHashMap<>();
    sorted =
        space.parameters().stream()
            .map(p -> lists.computeIfAbsent(p.values(), all -> all.stream().sorted().toArray()))
            .toArray(double[][]::new);
    owners = new int[space.width()];
    for (int p = 0; p < sorted.length; p++) {
      Arrays.fill(owners, space.offset(p), space.offset(p) + space.slots(p), p);
      readers.add(new ArrayList<>());
    }
    free = IntStream.range(0, sorted.length).filter(p -> sorted[p].length > 1).toArray();
    read = new int[space.conditions().size()][];
    for (int condition = 0; condition < read.length; condition++) {
      read[condition] = space.freeParametersRead(condition);
      for (int parameter : read[condition]) {
        readers.get(parameter).add(condition);
      }
    }
    constrained = free().filter(p -> !readers.get(p).isEmpty()).toArray();
    values = Arrays.stream(sorted).mapToDouble(candidates -> candidates[0]).toArray();
  }

  /// Returns the parameters that have more than one value.
  IntStream free() {
    return Arrays.stream(free);
  }

  /// Returns the free parameters that some condition reads.
  IntStream constrained() {
    return Arrays.stream(constrained);
  }

  Timing timing(int parameter) {
    return space.parameters().get(parameter).timing();
  }

  int owner(int slot) {
    return owners[slot];
  }

  /// Returns a parameter's highest rank.
  int maxRank(int parameter) {
    return sorted[parameter].length - 1;
  }

  double value(int slot, int rank) {
    return sorted[owners[slot]][rank];
  }

  ImmutableDoubleArray row(int[] ranks) {
    double[] row = new double[ranks.length];
    Arrays.setAll(row, slot -> value(slot, ranks[slot]));
    return ImmutableDoubleArray.of(row);
  }

  /// Returns the ranks of the candidates that are nearest to a row's values.
  int[] nearest(ImmutableDoubleArray row) {
    return IntStream.range(0, row.size())
        .map(slot -> nearest(sorted[owners[slot]], row.get(slot)))
        .toArray();
  }

  private static int nearest(double[] candidates, double value) {
    int found = Arrays.binarySearch(candidates, value);
    int above = Math.min(found >= 0 ? found : -found - 1, candidates.length - 1);
    boolean below = above > 0 && value - candidates[above - 1] < candidates[above] - value;
    return below ? above - 1 : above;
  }

  int conditionCount() {
    return read.length;
  }

  /// Returns the free parameters that a condition reads.
  IntStream readBy(int condition) {
    return Arrays.stream(read[condition]);
  }

  /// Returns the period from which the conditions only repeat themselves.
  int distinctPeriodEnd() {
    boolean varies =
        space.conditions().stream().anyMatch(Condition::readsPeriod)
            || constrained().anyMatch(p -> timing(p) != Timing.PLAIN);
    return varies ? space.horizon() : space.firstPeriod() + 1;
  }

  boolean holds(int[] ranks, int period) {
    return IntStream.range(0, read.length).allMatch(condition -> holds(condition, ranks, period));
  }

  boolean holds(int condition, int[] ranks, int period) {
    return space.conditions().get(condition).holds(gather(condition, ranks, period), period);
  }

  /// Tests the conditions that read a parameter, up to and including the one numbered `last`.
  boolean holdsFor(int parameter, int last, int[] ranks, int period) {
    for (int condition : readers.get(parameter)) {
      if (condition <= last && !holds(condition, ranks, period)) {
        return false;
      }
    }
    return true;
  }

  /// Returns the left side less the right, of a condition that is a comparison.
  double difference(int condition, int[] ranks, int period) {
    return space.conditions().get(condition).difference(gather(condition, ranks, period), period);
  }

  private double[] gather(int condition, int[] ranks, int period) {
    work += 1 + read[condition].length;
    if (work >= nextCheck) {
      nextCheck = work + WORK_BETWEEN_CHECKS;
      checkStop.run();
    }
    for (int parameter : read[condition]) {
      values[parameter] = sorted[parameter][ranks[space.slot(parameter, period)]];
    }
    return values;
  }

  /// Whether a condition must say the same of one policy in one period as of another.
  boolean hasSameInputs(int condition, int[] one, int period, int[] other, int otherPeriod) {
    for (int parameter : read[condition]) {
      if (one[space.slot(parameter, period)] != other[space.slot(parameter, otherPeriod)]) {
        return false;
      }
    }
    return period == otherPeriod || !space.conditions().get(condition).readsPeriod();
  }

  /// Returns the tests so far, each weighted by the values that it read.
  long work() {
    return work;
  }

  /// Returns any admitted policy that an orderly search of the set finds.
  Optional<int[]> findAny() {
    return PolicyCount.findAny(space, checkStop).map(this::nearest);
  }
}
