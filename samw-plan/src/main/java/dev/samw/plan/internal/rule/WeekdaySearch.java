package dev.samw.plan.internal.rule;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.Condition;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.Result;
import dev.samw.plan.internal.parameters.InventoryParameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/// Improves a rule by weekday one day at a time, since all its combinations are too many to list.
/// Each step is a solve in which the other days keep their levels.
final class WeekdaySearch {
  private static final int WEEK = Demand.WEEK;
  private static final int POINTS = 160;

  /// Steps to either side of a day's levels, once the full range has been tried.
  private static final int RADIUS = 4;

  private static final int MAX_PASSES = 12;

  /// The model's `where`, for the one day that varies.
  private record Ordered(int day, boolean backorders) implements Condition {
    @Override
    public boolean holds(double[] values, int period) {
      double point = values[day];
      double target = values[WEEK + day];
      return point < target && (backorders || point >= 0 || target == 0);
    }
  }

  private final LevelEstimates estimates;
  private final ModelSolver solver;
  private final boolean paired;
  private final boolean backorders;

  /// For each day, s + 1 and S in units.
  private final long[] thresholds = new long[WEEK];

  private final long[] targets = new long[WEEK];

  /// That of the levels so far, on the paths that all steps share.
  private double cost;

  WeekdaySearch(LevelEstimates estimates, InventoryParameters parameters, ModelSolver solver) {
    this.estimates = estimates;
    this.solver = solver;
    paired = parameters.setupCost() > 0;
    backorders = parameters.hasBackorders();
    Arrays.setAll(thresholds, day -> Math.max(1, estimates.estimateThreshold(day)));
    Arrays.setAll(targets, day -> thresholds[day] + estimates.batch());
  }

  /// Searches the full range of each level in turn, and then ever more finely around the best.
  ///
  /// @param exploring the model for the first part. With a set-up cost, a rule orders on few days,
  ///   and poor levels on the others would block every move to them unless random losses of stock
  ///   try them out
  void descend(Task exploring, Task model) {
    LevelRange allThresholds = estimates.createThresholdRange(POINTS);
    LevelRange allTargets = estimates.createTargetRange(POINTS);
    // Under lost sales, a day passes to and from never ordering only if both levels move at once.
    iterateUntilStable(day -> {
      boolean moved = improveDay(exploring, day, LongStream.of(1), allTargets.levels());
      return (paired && improveDay(exploring, day, allThresholds.levels(), LongStream.of(0)))
          || moved;
    });
    long minStep = estimates.minStep();
    long step = allTargets.step();
    do {
      step = Math.max(minStep, LevelRange.roundStep(step / 5.0));
      long finer = step;
      iterateUntilStable(day ->
          improveDay(
              model,
              day,
              listNeighbours(thresholds[day], finer, allThresholds),
              listNeighbours(targets[day], finer, allTargets)));
    } while (step > minStep);
    if (paired && !backorders && cost > estimates.costOfNoStock()) {
      Arrays.fill(thresholds, 0);
      Arrays.fill(targets, 0);
    }
  }

  /// Returns the rules whose targets are within one step of those found, on all days at once.
  InventoryModelWriter.CandidateRules neighbourhood(List<String> conditions) {
    long step = estimates.minStep();
    YamlMapping constants = new YamlMapping().putList("found_S", toAmounts(Arrays.stream(targets)));
    YamlMapping variables = new YamlMapping();
    List<String> where = new ArrayList<>(conditions);
    if (paired) {
      long[] points = Arrays.stream(thresholds).map(level -> level - 1).toArray();
      constants.putList("found_s", toAmounts(Arrays.stream(points)));
      variables.putList("s[t % 7]", toAmounts(Arrays.stream(points).distinct().sorted()));
      where.add("s == found_s[t % 7]");
    }
    LongStream near =
        Arrays.stream(targets).flatMap(level -> LongStream.of(level - step, level, level + step));
    variables.putList("S[t % 7]", toAmounts(near.filter(level -> level >= 0).distinct().sorted()));
    where.add("abs(S - found_S[t % 7]) < 1.01 * " + estimates.toAmount(step).toPlainString());
    return new InventoryModelWriter.CandidateRules(constants, variables, where);
  }

  private static LongStream listNeighbours(long level, long step, LevelRange range) {
    double radius = (double) RADIUS * step;
    return LevelRange.covering(level - radius, level + radius, 2 * RADIUS, step, range.floor())
        .levels();
  }

  /// Goes round the week until no day changes, backward since a day's best levels depend on those
  /// that follow. A best on an edge is the middle of the next levels to be tried.
  private static void iterateUntilStable(IntPredicate changes) {
    int unchanged = 0;
    for (int iteration = 0; unchanged < WEEK && iteration < MAX_PASSES * WEEK; iteration++) {
      unchanged = changes.test(WEEK - 1 - iteration % WEEK) ? 0 : unchanged + 1;
    }
  }

  private boolean improveDay(Task model, int day, LongStream newThresholds, LongStream newTargets) {
    List<Parameter> variables = new ArrayList<>();
    if (paired) {
      addWeek(variables, thresholds, -1, day, newThresholds);
    }
    addWeek(variables, targets, 0, day, newTargets);
    PolicySpace space =
        new PolicySpace(
            variables, 0, model.space().horizon(), paired ? new Ordered(day, backorders) : null);
    Result result =
        solver.compare(new Task(space, model.simulator(), model.goal()), estimates.paths());
    ImmutableDoubleArray row = Objects.requireNonNull(result.policy());
    long target = estimates.toLevel(row.get(row.size() - WEEK + day));
    long threshold = paired ? estimates.toLevel(row.get(day)) + 1 : target;
    boolean changed = target != targets[day] || (paired && threshold != thresholds[day]);
    cost = result.history().get(0).value();
    targets[day] = target;
    thresholds[day] = threshold;
    return changed;
  }

  /// The nearest levels come first and so win ties: a day on which nothing is ordered stays sane.
  private void addWeek(
      List<Parameter> variables, long[] levels, int shift, int day, LongStream others) {
    for (int other = 0; other < WEEK; other++) {
      long current = levels[other];
      LongStream tried =
          LongStream.concat(LongStream.of(current), other == day ? others : LongStream.empty())
              .distinct()
              .boxed()
              .sorted(Comparator.comparingLong(level -> Math.abs(level - current)))
              .mapToLong(level -> level + shift);
      variables.add(
          Parameter.scalar(
              "level" + variables.size(), ImmutableDoubleArray.of(toAmounts(tried).toArray())));
    }
  }

  private DoubleStream toAmounts(LongStream levels) {
    return levels.mapToDouble(level -> estimates.toAmount(level).doubleValue());
  }
}
