package dev.samw.internal.search.coordinatedescent;

import dev.samw.internal.estimation.BranchPoint;
import dev.samw.internal.policy.Parameter.Timing;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.search.coordinatedescent.BlockUpdate.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/// Divides one sweep's budget among its block updates.
final class BlockSchedule {
  /// Periods move in spans until each could have this multiple of the minimum number of paths.
  private static final int PATHS_TO_SPLIT = 4;

  /// A span's first selection takes this fraction of the paths of its last.
  private static final int SCREEN = 8;

  /// The fraction of a sweep that moves all slots together, which is all that scalars get.
  private static final double JOINT_FRACTION_WITH_SCALARS = 0.3;

  private static final double JOINT_FRACTION = 0.1;

  private static final int RESTARTS = 3;
  private static final int COARSE_SPAN = 5;
  private static final double COARSE_FRACTION = 0.25;

  private final RankedSpace ranked;
  private final PolicySpace space;
  private final boolean branches;
  private final SweepBudget sweepBudget;
  private final int periodCount;
  private final List<BlockUpdate> updates = new ArrayList<>();

  /// With `branches`, candidates for a period can share the periods before it.
  BlockSchedule(RankedSpace ranked, boolean branches, SweepBudget sweepBudget) {
    this.ranked = ranked;
    this.branches = branches;
    this.sweepBudget = sweepBudget;
    space = ranked.space;
    periodCount = space.horizon() - space.firstPeriod();
  }

  /// Returns the updates that find a start, with each parameter moved in all periods at once.
  List<BlockUpdate> planOpening(boolean restarts) {
    addJointUpdates(SlotBlock.steady(ranked), sweepBudget.simulations(), restarts);
    return updates;
  }

  /// Returns the block updates of a sweep: the periods from last to first, the positions of each
  /// cycle, and then everything together.
  ///
  /// @param memory the periods after which the model has forgotten a decision, or 0 if it does not
  List<BlockUpdate> planSweep(int memory) {
    int[] eachPeriod = perPeriodParameters(ranked);
    Map<Integer, List<Integer>> cycles =
        ranked
            .free()
            .filter(p -> ranked.timing(p) == Timing.CYCLIC)
            .boxed()
            .collect(Collectors.groupingBy(space::slots, TreeMap::new, Collectors.toList()));
    int kinds = cycles.size() + (eachPeriod.length > 0 ? 1 : 0);
    boolean hasScalars = ranked.free().anyMatch(p -> ranked.timing(p) == Timing.PLAIN);
    double joint = kinds == 0 ? 1 : hasScalars ? JOINT_FRACTION_WITH_SCALARS : JOINT_FRACTION;
    double each = sweepBudget.simulations() * (1 - joint) / Math.max(1, kinds);
    if (eachPeriod.length > 0) {
      // Periods that are each too weak a signal to be settled alone can be settled together.
      double coarse = periodCount >= 4 * COARSE_SPAN ? COARSE_FRACTION * each : 0;
      if (coarse > 0) {
        addPeriodUpdates(eachPeriod, coarse, memory, COARSE_SPAN);
      }
      addPeriodUpdates(eachPeriod, each - coarse, memory, 1);
    }
    cycles
        .values()
        .forEach(cycle -> addCycleUpdates(cycle.stream().mapToInt(p -> p).toArray(), each));
    addJointUpdates(SlotBlock.joint(ranked), sweepBudget.simulations() * joint, kinds == 0);
    return updates;
  }

  /// Returns the free parameters that have a value for each period.
  static int[] perPeriodParameters(RankedSpace ranked) {
    return ranked.free().filter(p -> ranked.timing(p) == Timing.EACH_PERIOD).toArray();
  }

  /// Takes the shortest span that the budget allows, in stretches where those are cheaper.
  private void addPeriodUpdates(int[] parameters, double budget, int memory, int shortest) {
    List<Integer> roundSizes = sweepBudget.roundSizes(parameters.length);
    double toEnd = sweepBudget.selectionCost(roundSizes, branches ? 0.5 : 1);
    double stretched = sweepBudget.selectionCost(roundSizes, 1);
    for (int span = shortest; ; span += 1 + span / 4) {
      int spans = Math.ceilDiv(periodCount, span);
      int inStretch = memory == 0 ? spans : 1 + Math.ceilDiv(memory, span);
      boolean stretches = inStretch < spans && inStretch * stretched < spans * toEnd;
      double cost = stretches ? inStretch * stretched : spans * toEnd;
      if (affords(budget, cost) || spans <= 2) {
        List<Level> levels = screenThenDecide(sweepBudget.paths(budget, cost), parameters.length);
        int count = stretches ? inStretch : spans;
        for (int position = count - 1; position >= 0; position--) {
          int period = space.firstPeriod() + position * span;
          BranchPoint branchPoint =
              new BranchPoint(space.firstPeriod(), space.horizon(), period, count * span);
          updates.add(atBranchPoint(parameters, branchPoint, span, roundSizes, levels));
        }
        return;
      }
    }
  }

  private BlockUpdate atBranchPoint(
      int[] parameters,
      BranchPoint branchPoint,
      int span,
      List<Integer> roundSizes,
      List<Level> levels) {
    List<SlotBlock> blocks = new ArrayList<>();
    for (int period = branchPoint.period();
        period < branchPoint.horizon();
        period += branchPoint.length()) {
      blocks.add(SlotBlock.ofPeriods(ranked, parameters, period, span));
    }
    return new BlockUpdate(blocks, branches ? branchPoint : null, roundSizes, levels, false);
  }

  private void addCycleUpdates(int[] parameters, double budget) {
    int positions = Math.min(space.slots(parameters[0]), periodCount);
    List<Integer> roundSizes = sweepBudget.roundSizes(parameters.length);
    double cost = sweepBudget.selectionCost(roundSizes, 1);
    int span = 1;
    while (2 * span < positions && !affords(budget, Math.ceilDiv(positions, span) * cost)) {
      span += 1 + span / 4;
    }
    int spans = Math.ceilDiv(positions, span);
    List<Level> levels =
        screenThenDecide(sweepBudget.paths(budget, spans * cost), parameters.length);
    for (int position = (spans - 1) * span; position >= 0; position -= span) {
      int count = Math.min(span, positions - position);
      SlotBlock block =
          SlotBlock.ofCyclePositions(ranked, parameters, space.firstPeriod() + position, count);
      updates.add(new BlockUpdate(List.of(block), null, roundSizes, levels, false));
    }
  }

  private boolean affords(double budget, double cost) {
    return budget / cost >= PATHS_TO_SPLIT * sweepBudget.minPaths();
  }

  /// More parameters need more selections to find their way, and the cheap level gives them those.
  private List<Level> screenThenDecide(long paths, int parameters) {
    return List.of(
        new Level(
            sweepBudget.paths((double) paths, SCREEN), Math.ceilDiv(parameters, 2), 4 * parameters),
        new Level(paths, 1, Math.ceilDiv(parameters, 2)));
  }

  private void addJointUpdates(SlotBlock block, double budget, boolean mayRestart) {
    if (block.coordinates.isEmpty()) {
      return;
    }
    List<Integer> roundSizes = sweepBudget.roundSizes(block.coordinates.size());
    // The series costs about six times its top selection, and the restarts two more.
    double paths = budget / sweepBudget.selectionCost(roundSizes, 1) / (mayRestart ? 8 : 6);
    boolean restarts = mayRestart && paths >= 2 * sweepBudget.minPaths();
    int distance = 4 * block.parameters.length;
    updates.add(
        new BlockUpdate(List.of(block), null, roundSizes, planLevels(paths, distance), false));
    List<Level> restartLevels =
        List.of(
            new Level(sweepBudget.paths(paths, 256), 3, 8 + 4 * distance),
            new Level(sweepBudget.paths(paths, 32), 3, 8 + distance),
            new Level(sweepBudget.paths(paths, 4), 1, 2));
    for (int restart = 0; restarts && restart < RESTARTS; restart++) {
      updates.add(new BlockUpdate(List.of(block), null, roundSizes, restartLevels, true));
    }
  }

  /// Returns many cheap selections and then fewer and more expensive ones, up to `paths` paths. Far
  /// from the best policy gains are large, and steps are needed more than precision.
  ///
  /// @param distance about the selections that a long way takes
  private List<Level> planLevels(double paths, int distance) {
    List<Level> levels = new ArrayList<>();
    for (int down = 3; down >= 0; down--) {
      int divisor = 1 << (2 * down);
      if (down <= 1 || paths / divisor >= sweepBudget.minPaths() / 2.0) {
        int maxStalls = 2 << down;
        int gains = levels.isEmpty() ? 4 * distance : down * distance / 2;
        levels.add(new Level(sweepBudget.paths(paths, divisor), maxStalls, 2 * maxStalls + gains));
      }
    }
    return levels;
  }
}
