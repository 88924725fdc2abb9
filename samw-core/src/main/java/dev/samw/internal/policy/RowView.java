package dev.samw.internal.policy;

import org.jspecify.annotations.Nullable;

/// Some of another list's rows: a run of them, or those named by a run of indices.
///
/// @param source the list that is viewed, which a cluster sends once for all its views
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record RowView(PolicyRows source, int @Nullable [] indices, int first, int size)
    implements PolicyRows {
  @Override
  public int width() {
    return source.width();
  }

  @Override
  public void copy(int index, double[] into, int offset) {
    source.copy(indices == null ? first + index : indices[first + index], into, offset);
  }
}
