package dev.samw.internal.search.rankingselection;

import dev.samw.internal.checkpoint.StateReader;
import dev.samw.internal.checkpoint.StateWriter;
import java.util.Arrays;
import java.util.BitSet;

/// The challengers that were shown to be within the tolerance of the present leader. Their bounds
/// stand for as long as it is the leader, so until then they need no more paths.
final class WithinToleranceSet {
  private final BitSet policies = new BitSet();
  private DifferenceUpperBound bound = DifferenceUpperBound.NONE;

  void add(int policy, DifferenceUpperBound differenceBound) {
    policies.set(policy);
    bound = bound.max(differenceBound);
  }

  /// Returns the largest of their bounds.
  DifferenceUpperBound bound() {
    return bound;
  }

  /// Puts them all back among the live policies.
  void readmit(BitSet live) {
    live.or(policies);
    policies.clear();
    bound = DifferenceUpperBound.NONE;
  }

  void save(StateWriter out) {
    out.writeInts(policies.stream().toArray());
    out.writeDouble(bound.amount());
    out.writeDouble(bound.kurtosis());
  }

  void restore(StateReader in) {
    Arrays.stream(in.readInts()).forEach(policies::set);
    bound = new DifferenceUpperBound(in.readDouble(), in.readDouble());
  }
}
