package dev.samw.internal.optimum.longrun;

import java.util.Arrays;

/// Numbers rows in the order in which they are added. Threads may read it while none adds.
final class StateIndex {
  static final int ABSENT = -1;

  private final int width;
  private double[] rows;

  /// Open addressing. A slot holds a row's number plus 1, and at least half of them hold 0.
  private int[] slots = new int[16];

  private int size;

  StateIndex(int width) {
    this.width = width;
    rows = new double[width * slots.length / 2];
  }

  int size() {
    return size;
  }

  double[] row(int state) {
    return Arrays.copyOfRange(rows, state * width, (state + 1) * width);
  }

  double get(int state, int column) {
    return rows[state * width + column];
  }

  int find(double[] row) {
    return slots[findSlot(row, 0)] - 1;
  }

  /// Returns a row's number, which is the next if the row is new.
  int add(double[] row) {
    if (2 * size == slots.length) {
      grow();
    }
    int slot = findSlot(row, 0);
    if (slots[slot] == 0) {
      System.arraycopy(row, 0, rows, size * width, width);
      slots[slot] = ++size;
    }
    return slots[slot] - 1;
  }

  private void grow() {
    rows = Arrays.copyOf(rows, 2 * rows.length);
    slots = new int[2 * slots.length];
    for (int state = 0; state < size; state++) {
      slots[findSlot(rows, state * width)] = state + 1;
    }
  }

  /// Returns the slot that holds a row, or the empty one where it belongs.
  private int findSlot(double[] source, int from) {
    long hash = 0;
    for (int i = 0; i < width; i++) {
      hash = Long.rotateLeft(hash, 29) + Double.doubleToRawLongBits(source[from + i]);
      hash = (hash ^ (hash >>> 32)) * 0x9e3779b97f4a7c15L;
    }
    int slot = (int) (hash >>> 32) & (slots.length - 1);
    while (slots[slot] != 0 && !matches(slots[slot] - 1, source, from)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private boolean matches(int state, double[] source, int from) {
    for (int i = 0; i < width; i++) {
      if (Double.doubleToRawLongBits(rows[state * width + i])
          != Double.doubleToRawLongBits(source[from + i])) {
        return false;
      }
    }
    return true;
  }
}
