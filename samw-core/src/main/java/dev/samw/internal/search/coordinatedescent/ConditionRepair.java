package dev.samw.internal.search.coordinatedescent;

import dev.samw.internal.policy.Condition.Relation;
import dev.samw.internal.policy.Parameter.Timing;
import dev.samw.internal.random.SearchRandom;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/// Brings a policy back inside the conditions by the smallest change of one parameter for each that
/// it breaks. So a move that overspends a budget is paid for by some other parameter. Conditions
/// are repaired in order, and no change may break an earlier one.
final class ConditionRepair {
  /// Repairing one period with a shared parameter can break another, so all are looked at again.
  private static final int PASSES = 4;

  private static final int MAX_ADJUSTED = 4;
  private static final int REDRAWS = 64;

  /// How far from a move every rank is tried, for a condition that holds only here and there.
  private static final int SCAN_RADIUS = 24;

  /// Halvings that tell apart the ranks of the longest list.
  private static final int BISECTIONS = 24;

  private final RankedSpace ranked;
  private final SlotBlock block;
  private final SearchRandom random;

  /// For each condition, the parameters of the block that it reads.
  private final int[][] adjustable;

  ConditionRepair(RankedSpace ranked, SlotBlock block, SearchRandom random) {
    this.ranked = ranked;
    this.block = block;
    this.random = random;
    adjustable = new int[ranked.conditionCount()][];
    Arrays.setAll(
        adjustable,
        c -> ranked.readBy(c).filter(p -> Arrays.binarySearch(block.parameters, p) >= 0).toArray());
  }

  /// Changes a policy inside the block, and returns whether it then meets the conditions.
  ///
  /// @param origin the admitted policy from which it was made. With none, the repair tries harder
  boolean repair(int[] policy, int @Nullable [] origin) {
    Arrays.stream(adjustable).forEach(random::shuffle);
    for (int pass = 0; pass < PASSES; pass++) {
      boolean feasible = true;
      for (int t = block.from; t < block.to; t++) {

        for (int c = 0; c < adjustable.length; c++) {
          boolean known =
              (origin != null && ranked.hasSameInputs(c, policy, t, origin, t))
                  || (t > block.from && ranked.hasSameInputs(c, policy, t, policy, t - 1));
          if (!known && !ranked.holds(c, policy, t)) {
            feasible = false;
            var broken = new Adjustment(policy, c, t);
            if (!(origin == null ? broken.repairFromScratch() : broken.repairMove(origin))) {
              return false;
            }
          }
        }
      }
      if (feasible) {
        return true;
      }
    }
    return false;
  }

  /// Where a move has loosened a condition, lets the slots of one parameter that pressed against it
  /// follow. A higher capacity, say, gains nothing until the periods that it held back use it.
  void followSlack(int[] policy, int[] origin) {
    if (adjustable.length == 0) {
      return;
    }
    int c = adjustable.length == 1 ? 0 : random.nextInt(adjustable.length);
    if (adjustable[c].length < 2) {
      return;
    }
    int parameter = adjustable[c][random.nextInt(adjustable[c].length)];
    int[] pushed = origin.clone();
    for (int t = block.from; t < block.to; t++) {
      int slot = ranked.space.slot(parameter, t);
      for (int way = -1; way <= 1 && policy[slot] == origin[slot]; way += 2) {
        pushed[slot] = origin[slot] + way;
        boolean inRange = pushed[slot] >= 0 && pushed[slot] <= ranked.maxRank(parameter);
        if (inRange
            && !ranked.hasSameInputs(c, policy, t, origin, t)
            && !ranked.holds(c, pushed, t)) {
          var all = new Adjustment(policy, adjustable.length - 1, t);
          if (all.holds(parameter)) {
            all.bisect(parameter, way > 0 ? ranked.maxRank(parameter) + 1 : -1);
          }
        }
      }
      pushed[slot] = origin[slot];
    }
  }

  /// Changes to a policy in one period, for the sake of one condition and those before it.
  private final class Adjustment {
    private final int[] policy;
    private final int condition;
    private final int period;

    Adjustment(int[] policy, int condition, int period) {
      this.policy = policy;
      this.condition = condition;
      this.period = period;
    }

    /// Keeps the move if another parameter can pay for it, and otherwise cuts it short.
    boolean repairMove(int[] origin) {
      int[] parameters = adjustable[condition];
      for (boolean moved : new boolean[] {false, true}) {
        int asked = 0;
        for (int i = 0; i < parameters.length && asked < MAX_ADJUSTED; i++) {
          int slot = slot(parameters[i]);
          if ((policy[slot] != origin[slot]) == moved) {
            asked++;
            if (slide(parameters[i], SCAN_RADIUS)) {
              return true;
            }
          }
        }
      }
      return false;
    }

    /// Tries every rank, and then again after new draws of the parameters that vary with time.
    boolean repairFromScratch() {
      int[] all = adjustable[condition];
      int[] varying = Arrays.stream(all).filter(p -> ranked.timing(p) != Timing.PLAIN).toArray();
      if (all.length > MAX_ADJUSTED
          && ranked.space.conditions().get(condition).relation() != Relation.UNKNOWN) {
        approachTogether(varying.length > 0 ? varying : all);
      }
      if (ranked.holds(condition, policy, period) || slideAny(varying) || slideAny(all)) {
        return true;
      }
      for (int draw = 0; draw < REDRAWS && varying.length > 1; draw++) {
        double fraction = random.uniform();
        for (int parameter : varying) {
          double rank =
              ranked.maxRank(parameter) * random.uniform() * (draw % 2 == 0 ? fraction : 1);
          policy[slot(parameter)] = random.round(rank);
        }
        if (ranked.holds(condition, policy, period) || slideAny(varying)) {
          return true;
        }
      }
      return false;
    }

    /// Moves each parameter the same fraction of the way to its helpful end, until the two sides of
    /// a comparison meet. No one element of a long sum could make up for all the others.
    private void approachTogether(int[] parameters) {
      int[] start = policy.clone();
      double side = Math.signum(difference());
      int[] ends = new int[parameters.length];
      double[] rounding = new double[parameters.length];
      for (int i = 0; i < ends.length; i++) {
        int slot = slot(parameters[i]);
        policy[slot] = 0;
        double atBottom = side * difference();
        policy[slot] = ranked.maxRank(parameters[i]);
        ends[i] = atBottom < side * difference() ? 0 : policy[slot];
        policy[slot] = start[slot];
        rounding[i] = random.uniform();
      }
      double tooLittle = 0;
      double enough = 1;
      for (int i = 0; i <= BISECTIONS; i++) {
        double fraction = i < BISECTIONS ? (tooLittle + enough) / 2 : enough;
        for (int k = 0; k < ends.length; k++) {
          int slot = slot(parameters[k]);
          policy[slot] =
              start[slot] + (int) Math.floor(fraction * (ends[k] - start[slot]) + rounding[k]);
        }
        if (side * difference() > 0) {
          tooLittle = fraction;
        } else {
          enough = fraction;
        }
      }
    }

    private boolean slideAny(int[] parameters) {
      return Arrays.stream(parameters).anyMatch(p -> slide(p, ranked.maxRank(p)));
    }

    /// Moves one parameter to a near rank at which all is well, or leaves it where it was.
    private boolean slide(int parameter, int radius) {
      int slot = slot(parameter);
      int rank = policy[slot];
      int top = ranked.maxRank(parameter);
      int way = random.nextSign();
      for (int far = 1; far < 2 * top; far *= 2) {
        for (int side = 0; side < 2; side++, way = -way) {
          int slack = way > 0 ? top - rank : rank;
          policy[slot] = rank + way * Math.min(far, slack);
          if (far / 2 < slack && holds(parameter)) {
            bisect(parameter, rank + way * (far / 2));
            return true;
          }
        }
      }
      for (int far = 3; far <= radius; far++) {
        for (int side = 0; side < 2; side++, way = -way) {
          policy[slot] = rank + way * far;
          if (policy[slot] >= 0 && policy[slot] <= top && holds(parameter)) {
            return true;
          }
        }
      }
      policy[slot] = rank;
      return false;
    }

    /// Bisects between a parameter's rank, which holds, and one that does not.
    void bisect(int parameter, int outside) {
      int slot = slot(parameter);
      int good = policy[slot];
      int bad = outside;
      while (Math.abs(good - bad) > 1) {
        policy[slot] = (good + bad) / 2;
        if (holds(parameter)) {
          good = policy[slot];
        } else {
          bad = policy[slot];
        }
      }
      policy[slot] = good;
    }

    boolean holds(int parameter) {
      return ranked.holdsFor(parameter, condition, policy, period);
    }

    private double difference() {
      return ranked.difference(condition, policy, period);
    }

    private int slot(int parameter) {
      return ranked.space.slot(parameter, period);
    }
  }
}
