package dev.samw;

import dev.samw.internal.library.ListCodec;
import dev.samw.internal.library.ParameterGrid;
import java.io.Serializable;
import java.util.List;

/// The policies to choose among: a grid of numbers, or a list of any objects.
///
/// @param <P> one policy
public interface Policies<P> extends Serializable {
  /// Returns a grid with no parameters yet. Each will have one value throughout.
  static Grid grid() {
    return ParameterGrid.timeless();
  }

  /// Returns a grid with no parameters yet, which may differ between `periods` periods.
  static Grid grid(int periods) {
    return ParameterGrid.over(periods);
  }

  /// Returns `policies` as policies. Several threads use each at once.
  ///
  /// @param policies at least one, and none null. Of equally good ones, the first wins
  static <P> Policies<P> of(List<? extends P> policies) {
    return new ListCodec<P>(List.copyOf(policies));
  }
}
