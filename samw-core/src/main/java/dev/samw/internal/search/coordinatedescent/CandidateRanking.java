package dev.samw.internal.search.coordinatedescent;

import dev.samw.internal.checkpoint.StateReader;
import dev.samw.internal.checkpoint.StateWriter;
import dev.samw.internal.statistics.PairedDifference;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;

/// Candidates for one block, ranked by their difference from the incumbent and thinned each round.
final class CandidateRanking {
  /// Standard errors behind the incumbent at which a candidate is dropped.
  private static final double ELIMINATION_Z = 3;

  private static final class Entry {
    final int[] candidate;
    PairedDifference difference;

    Entry(int[] candidate, PairedDifference difference) {
      this.candidate = candidate;
      this.difference = difference;
    }
  }

  /// The survivors come first. The others follow, those that lasted longest first.
  private final List<Entry> entries;

  private int survivors;

  CandidateRanking(List<int[]> candidates) {
    entries =
        new ArrayList<>(candidates.stream().map(c -> new Entry(c, PairedDifference.NONE)).toList());
    survivors = entries.size();
  }

  CandidateRanking(StateReader in) {
    entries =
        in.readList(() ->
            new Entry(
                in.readInts(),
                new PairedDifference(in.readLong(), in.readDouble(), in.readDouble())));
    survivors = in.readInt();
  }

  List<int[]> survivors() {
    return ranked().subList(0, survivors);
  }

  List<int[]> ranked() {
    return entries.stream().map(entry -> entry.candidate).toList();
  }

  /// Records each survivor's paired difference in a round, and retains at most `keep` survivors.
  ///
  /// @param adds whether differences add to the earlier ones. Penalties of different rounds do not
  void record(IntFunction<PairedDifference> differences, int keep, boolean adds) {
    List<Entry> round = entries.subList(0, survivors);
    Set<PairedDifference> seen = new HashSet<>();
    List<Entry> distinct = new ArrayList<>();
    List<Entry> idle = new ArrayList<>();
    for (int i = 0; i < round.size(); i++) {
      Entry entry = round.get(i);
      PairedDifference difference =
          adds ? entry.difference.plus(differences.apply(i)) : differences.apply(i);
      entry.difference = difference;
      // Candidates that differ only where no path goes would otherwise crowd out the rest.
      boolean tells =
          difference.squares() > 0 && !Double.isNaN(difference.sum()) && seen.add(difference);
      (tells ? distinct : idle).add(entry);
    }
    distinct.sort(
        Comparator.comparing((Entry entry) -> entry.difference.isBelow(ELIMINATION_Z))
            .thenComparingDouble(entry -> -entry.difference.sum()));
    survivors =
        (int)
            distinct.stream().filter(e -> !e.difference.isBelow(ELIMINATION_Z)).limit(keep).count();
    round.clear();
    entries.addAll(0, distinct);
    entries.addAll(idle);
  }

  /// Whether the first candidate beats the incumbent by more than `zScore` standard errors.
  boolean hasWinner(double zScore) {
    return survivors > 0 && entries.getFirst().difference.isAbove(zScore);
  }

  void save(StateWriter out) {
    out.writeList(
        entries,
        entry -> {
          out.writeInts(entry.candidate);
          out.writeLong(entry.difference.paths());
          out.writeDouble(entry.difference.sum());
          out.writeDouble(entry.difference.squares());
        });
    out.writeInt(survivors);
  }
}
