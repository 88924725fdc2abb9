package dev.samw.internal.policy;

/// Rows that lie one after another in an array.
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record PackedRows(double[] rows, int size, int width) implements PolicyRows {
  @Override
  public void copy(int index, double[] into, int offset) {
    System.arraycopy(rows, index * width, into, offset, width);
  }
}
