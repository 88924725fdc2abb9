package dev.samw.internal.search.rankingselection;

import dev.samw.Tolerance;
import dev.samw.internal.checkpoint.StateReader;
import dev.samw.internal.checkpoint.StateWriter;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.PolicyRows;
import dev.samw.internal.statistics.PairedDifferences;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;

/// What one round of a race says about its leader.
///
/// @param value the leader's mean
/// @param deviation the standard deviation of the leader's value
/// @param bound the largest upper bound on a paired difference, counting the leader's 0 and any
///   set-aside challengers
/// @param kurtosis that of the difference with this bound, or 0 if its rare events do not matter
/// @param rivals the strongest challengers that were not shown to be worse
/// @param idleSlots the slots in which a challenger differed, alone, and had the same values
record RoundResult(
    ImmutableDoubleArray leader,
    long policies,
    long paths,
    double value,
    double deviation,
    double bound,
    double kurtosis,
    List<ImmutableDoubleArray> rivals,
    List<Integer> idleSlots) {

  static final int MAX_RIVALS = 10;

  /// Reads a round whose bounds lie `criticalValue` standard errors above their means.
  static RoundResult of(
      PairedDifferences differences,
      double criticalValue,
      PolicyRows challengers,
      ImmutableDoubleArray leader,
      Tolerance tolerance,
      DifferenceUpperBound standing) {
    int threat = findLargestBound(differences, criticalValue);
    double amount = tolerance.amountAt(differences.leader().mean());
    DifferenceUpperBound largest =
        threat < 0
            ? standing
            : standing.max(DifferenceUpperBound.of(differences, threat, criticalValue, amount));
    return new RoundResult(
        leader,
        differences.size() + 1L,
        differences.paths(),
        differences.leader().mean(),
        differences.leader().standardDeviation(),
        largest.amount(),
        largest.kurtosis(),
        rivals(differences, criticalValue).stream().map(challengers::row).toList(),
        idleSlots(differences, challengers, leader));
  }

  /// Returns the challenger with the largest bound, or -1 if no bound is above 0.
  static int findLargestBound(PairedDifferences differences, double criticalValue) {
    int threat = -1;
    double largest = 0;
    for (int i = 0; i < differences.size(); i++) {
      double bound = differences.bound(i, criticalValue);
      if (bound > largest) {
        largest = bound;
        threat = i;
      }
    }
    return threat;
  }

  /// Returns the strongest challengers that were not shown to be worse.
  static List<Integer> rivals(PairedDifferences differences, double criticalValue) {
    List<Integer> strongest = new ArrayList<>();
    for (int i = 0; i < differences.size(); i++) {
      int index = strongest.size();
      while (index > 0 && differences.mean(i) > differences.mean(strongest.get(index - 1))) {
        index--;
      }
      if (index < MAX_RIVALS && differences.bound(i, criticalValue) >= 0) {
        strongest.add(index, i);
        if (strongest.size() > MAX_RIVALS) {
          strongest.removeLast();
        }
      }
    }
    return strongest;
  }

  private static List<Integer> idleSlots(
      PairedDifferences differences, PolicyRows challengers, ImmutableDoubleArray leader) {
    TreeSet<Integer> idle = new TreeSet<>();
    double[] row = new double[leader.size()];
    for (int i = 0; i < differences.size(); i++) {
      if (differences.isIdentical(i)) {
        challengers.copy(i, row, 0);
        int differing = 0;
        int last = 0;
        for (int slot = 0; slot < row.length; slot++) {
          if (row[slot] != leader.get(slot)) {
            differing++;
            last = slot;
          }
        }
        if (differing == 1) {
          idle.add(last);
        }
      }
    }
    return List.copyOf(idle);
  }

  void save(StateWriter out) {
    out.writeArray(leader);
    out.writeLong(policies);
    out.writeLong(paths);
    out.writeDouble(value);
    out.writeDouble(deviation);
    out.writeDouble(bound);
    out.writeDouble(kurtosis);
    out.writeList(rivals, out::writeArray);
    out.writeList(idleSlots, out::writeInt);
  }

  static RoundResult read(StateReader in) {
    return new RoundResult(
        in.readArray(),
        in.readLong(),
        in.readLong(),
        in.readDouble(),
        in.readDouble(),
        in.readDouble(),
        in.readDouble(),
        in.readList(in::readArray),
        in.readList(in::readInt));
  }
}
