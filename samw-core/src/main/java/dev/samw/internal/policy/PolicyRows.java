package dev.samw.internal.policy;

import dev.samw.internal.number.ImmutableDoubleArray;
import java.io.Serializable;
import java.util.List;

/// A numbered list of policies, whose rows may be worked out only when they are asked for.
public interface PolicyRows extends Serializable {
  int size();

  /// Returns the length of one row.
  int width();

  /// Writes one row, from `into[offset]` on.
  void copy(int index, double[] into, int offset);

  /// Writes `count` rows, one after another.
  default void copyAll(int first, int count, double[] into) {
    for (int i = 0; i < count; i++) {
      copy(first + i, into, i * width());
    }
  }

  default ImmutableDoubleArray row(int index) {
    double[] row = new double[width()];
    copy(index, row, 0);
    return ImmutableDoubleArray.of(row);
  }

  /// Returns a view of `count` rows.
  default PolicyRows slice(int first, int count) {
    return new RowView(this, null, first, count);
  }

  /// Returns a view of the rows with these indices. The array is not copied.
  default PolicyRows select(int[] indices) {
    return new RowView(this, indices, 0, indices.length);
  }

  /// Returns one or more rows of the same length.
  static PolicyRows of(List<ImmutableDoubleArray> rows) {
    double[] packed = rows.stream().flatMapToDouble(ImmutableDoubleArray::stream).toArray();
    return new PackedRows(packed, rows.size(), rows.getFirst().size());
  }
}
