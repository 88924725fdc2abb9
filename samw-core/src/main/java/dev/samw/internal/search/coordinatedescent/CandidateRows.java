package dev.samw.internal.search.coordinatedescent;

import dev.samw.internal.policy.PolicyRows;
import java.util.List;

/// The rows of a round. Row `r` is the leader with each block's candidate `r` in it.
final class CandidateRows implements PolicyRows {
  private static final long serialVersionUID = 1;

  private final double[] leader;
  private final int size;
  private final int[][] slots;

  /// For each block, its candidates' values one after another.
  private final double[][] values;

  CandidateRows(
      RankedSpace ranked, int[] leader, List<SlotBlock> blocks, List<List<int[]>> candidates) {
    this.leader = ranked.row(leader).toArray();
    size = candidates.stream().mapToInt(List::size).max().orElse(0);
    slots = blocks.stream().map(block -> block.slots).toArray(int[][]::new);
    values = new double[slots.length][];
    for (int b = 0; b < slots.length; b++) {
      values[b] = new double[candidates.get(b).size() * slots[b].length];
      int at = 0;
      for (int[] candidate : candidates.get(b)) {
        for (int i = 0; i < candidate.length; i++) {
          values[b][at++] = ranked.value(slots[b][i], candidate[i]);
        }
      }
    }
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int width() {
    return leader.length;
  }

  @Override
  public void copy(int index, double[] into, int offset) {
    System.arraycopy(leader, 0, into, offset, leader.length);
    for (int b = 0; b < slots.length; b++) {
      int at = index * slots[b].length;
      for (int i = 0; i < slots[b].length && at < values[b].length; i++) {
        into[offset + slots[b][i]] = values[b][at + i];
      }
    }
  }
}
