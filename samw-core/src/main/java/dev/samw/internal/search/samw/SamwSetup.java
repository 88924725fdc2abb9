package dev.samw.internal.search.samw;

import java.io.Serializable;

/// All that is fixed before the first iteration.
///
/// @param stride how far apart the paths of two neighbouring policies lie: 0 where they are common
record SamwSetup(IterationRule rule, long firstPath, long stride) implements Serializable {
  long path(int policy, long iteration) {
    return firstPath + policy * stride + iteration;
  }
}
