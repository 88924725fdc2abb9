package dev.samw.internal.search.coordinatedescent;

import dev.samw.internal.estimation.BranchPoint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/// One part of a sweep: selections for some slots, while the others stay as the leader has them.
///
/// @param blocks one, or one for each branch of the branch point
/// @param branchPoint where the candidates leave a common prefix, or null for complete paths
/// @param roundSizes the maximum number of candidates in each round of a selection
/// @param levels ever more careful series of selections
/// @param restart whether all levels but the last search from a random policy, whose outcome then
///   challenges the leader
record BlockUpdate(
    List<SlotBlock> blocks,
    @Nullable BranchPoint branchPoint,
    List<Integer> roundSizes,
    List<Level> levels,
    boolean restart) {

  /// Selections of one size.
  ///
  /// @param paths those of the first round. Each later round takes twice the last
  /// @param maxStalls the selections without a clear gain that end the level
  /// @param maxSelections the selections that end it in any case
  record Level(long paths, int maxStalls, int maxSelections) {}
}
