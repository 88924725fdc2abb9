package dev.samw.plan.internal.rule;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.Decimals;
import dev.samw.plan.internal.parameters.InventoryParameters;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;

/// What an item's demand and parameters suggest before any search: where its levels lie, how finely
/// to tell them apart, and how long a path must be. Levels are counted in [Demand#unit]s.
final class LevelEstimates {
  /// The floor of a level that may be as low as it likes.
  private static final long NO_FLOOR = -(1L << 53);

  /// A path of `CYCLES` order cycles is within about 0.5% of the long run, however it starts.
  private static final int CYCLES = 100;

  private static final int WARMUP_CYCLES = 4;
  private static final int CYCLES_BETWEEN_LOSSES = 8;

  /// A multiple of every cycle of 1 to 8 periods, so that a steady demand is costed exactly.
  private static final int BLOCK = 840;

  private static final double MIN_PERIODS = 25_000;
  private static final double MIN_OCCURRENCES = 30;
  private static final double MAX_SHORTAGE_INTERVAL = 10_000;
  private static final int MAX_PATH_LENGTH = 120 * BLOCK;
  private static final int MAX_CYCLE = 5000;

  private final Demand demand;
  private final InventoryParameters parameters;
  private final BigDecimal unit;
  private final boolean byWeekday;

  /// The economic order quantity, as far as the shelf life lets it be sold.
  private final double batch;

  /// The periods from one order to the next, or to its arrival.
  private final double cycle;

  LevelEstimates(Demand demand, InventoryParameters parameters) {
    this.demand = demand;
    this.parameters = parameters;
    unit = demand.unit();
    byWeekday = demand.hasWeeklyPattern();
    double mean = demand.mean();
    double life = parameters.isPerishable() ? parameters.shelfLife() : Double.MAX_VALUE;
    batch = mean == 0 ? 0 : Math.min(SafetyStock.computeEoq(parameters, mean), life * mean);
    double lot = Math.max(batch + estimateBacklog(), parameters.packSize());
    double lasts = mean == 0 ? 1 : Math.min(life, lot / mean);
    if (lasts > MAX_CYCLE) {
      throw DiagnosticMessage.of(
              Code.TOO_LARGE,
              "One order would last more than the limit of ",
              Decimals.formatCount(MAX_CYCLE),
              " periods.")
          .withRemedy(
              "Check the pack and the costs, or give a longer ", Message.setting("period"), ".")
          .toException();
    }
    double betweenSales = mean == 0 ? 1 : demand.meanSaleSize() / mean;
    cycle = Math.max(Math.max(lasts, betweenSales), parameters.leadTime() + 1);
  }

  BigDecimal unit() {
    return unit;
  }

  boolean byWeekday() {
    return byWeekday;
  }

  BigDecimal toAmount(long level) {
    return unit.multiply(BigDecimal.valueOf(level)).stripTrailingZeros();
  }

  long toLevel(double amount) {
    return Math.round(amount / unit.doubleValue());
  }

  int warmup() {
    return roundUp(WARMUP_CYCLES * Math.max(cycle, Demand.WEEK), Demand.WEEK);
  }

  int horizon() {
    return warmup() + roundUp(Math.min(CYCLES * cycle, MAX_PATH_LENGTH), BLOCK);
  }

  /// Enough paths to meet each period of the history many times, and also the shortage of a good
  /// rule, which comes about once in (shortage cost / cost of excess) periods.
  long paths() {
    double betweenShortages =
        Math.min(MAX_SHORTAGE_INTERVAL, parameters.shortageCost() / parameters.overageCost());
    return countPaths(
        Math.max(MIN_PERIODS, MIN_OCCURRENCES * Math.max(demand.size(), betweenShortages)));
  }

  /// Paths come in blocks of 8, and a t interval needs more than one block.
  long countPaths(double periods) {
    return Math.max(16, roundUp(periods / (horizon() - warmup()), 8));
  }

  /// Levels closer than about a hundredth of demand's deviation cost the same.
  long minStep() {
    double deviation = byWeekday ? demand.deviationWithinWeekdays() : demand.standardDeviation();
    return LevelRange.roundStep(deviation / unit.doubleValue() / 250);
  }

  /// The first levels for S.
  LevelRange createTargetRange(int points) {
    return LevelRange.covering(
        0, toLevel(estimateCover() + 1.5 * batch) + 2.0, points, minStep(), 0);
  }

  /// The first levels for s + 1, the lowest position at which nothing is ordered.
  LevelRange createThresholdRange(int points) {
    long floor = parameters.hasBackorders() ? NO_FLOOR : 0;
    return LevelRange.covering(
        -toLevel(1.5 * estimateBacklog()) - 2.0,
        toLevel(estimateCover()) + 2.0,
        points,
        minStep(),
        floor);
  }

  /// A fair threshold for a weekday: its demand until the next arrival, and one deviation more.
  long estimateThreshold(int weekday) {
    double[] means = new double[Demand.WEEK];
    Arrays.setAll(means, demand::meanOn);
    int periods = parameters.leadTime() + 1;
    double due = 0;
    for (int ahead = 0; ahead < periods; ahead++) {
      due += means[(weekday + ahead) % Demand.WEEK];
    }
    return toLevel(due + demand.deviationWithinWeekdays() * Math.sqrt(periods));
  }

  /// Seldom enough to leave most order cycles alone.
  long periodsBetweenLosses() {
    return Math.round(CYCLES_BETWEEN_LOSSES * cycle);
  }

  /// What a period costs if every sale is lost.
  double costOfNoStock() {
    return parameters.shortageCost()
        * IntStream.range(0, Demand.WEEK).mapToDouble(demand::meanOn).reduce(0, Double::sum)
        / Demand.WEEK;
  }

  long batch() {
    return toLevel(batch);
  }

  /// Stock that very seldom runs out before the next order arrives.
  private double estimateCover() {
    double periods = parameters.leadTime() + 1;
    double largest = demand.amounts().max().orElse(0);
    double cover =
        periods * demand.mean()
            + Math.max(3 * demand.standardDeviation() * Math.sqrt(periods), largest);
    if (!parameters.isPerishable()) {
      return cover;
    }
    // To always have unexpired stock, a lot must be on order per shelf life in a lead time.
    double lot = Math.max(parameters.packSize(), demand.meanSaleSize());
    return Math.max(cover, lot * Math.ceil(periods / parameters.shelfLife() + 1));
  }

  /// The backlog at which to order if demand were steady (the EOQ with planned backorders).
  private double estimateBacklog() {
    if (!parameters.hasBackorders()) {
      return 0;
    }
    double shortage = parameters.shortageCost();
    double fraction =
        parameters.isPerishable()
            ? 1
            : parameters.holdingCost() / (parameters.holdingCost() + shortage);
    return Math.sqrt(2 * parameters.setupCost() * demand.mean() * fraction / shortage);
  }

  private static int roundUp(double value, int multiple) {
    return multiple * (int) Math.ceil(value / multiple);
  }
}
