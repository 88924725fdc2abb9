package dev.samw.internal.search.coordinatedescent;

import dev.samw.internal.checkpoint.StateReader;
import dev.samw.internal.checkpoint.StateWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/// What the selections for a block pass on to the next.
///
/// @param best the last selection's best candidates, the best first
/// @param earlier the incumbents so far, the latest first. They show which way a valley runs
record BlockSearchHistory(List<int[]> best, List<int[]> earlier) {
  static final BlockSearchHistory NONE = new BlockSearchHistory(List.of(), List.of());

  private static final int BEST = 8;
  private static final int EARLIER = 12;

  /// Returns the memory after a selection that ranked these candidates against this incumbent.
  BlockSearchHistory withSelection(int[] incumbent, List<int[]> ranked) {
    Stream<int[]> others = earlier.stream().filter(old -> !Arrays.equals(old, incumbent));
    return new BlockSearchHistory(
        ranked.stream().limit(BEST).toList(),
        Stream.concat(Stream.of(incumbent), others).limit(EARLIER).toList());
  }

  void save(StateWriter out) {
    out.writeList(best, out::writeInts);
    out.writeList(earlier, out::writeInts);
  }

  static BlockSearchHistory read(StateReader in) {
    return new BlockSearchHistory(in.readList(in::readInts), in.readList(in::readInts));
  }
}
