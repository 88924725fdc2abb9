package dev.samw.plan.internal;

import static dev.samw.table.internal.message.TableMessages.formatCount;

import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.result.OptimalityGap;
import dev.samw.plan.internal.order.ItemForecastHistory;
import dev.samw.plan.internal.parameters.InventoryParameters;
import dev.samw.plan.internal.rule.Demand;
import dev.samw.plan.internal.rule.FittedLevels;
import dev.samw.plan.internal.sales.ItemWarning;
import dev.samw.plan.internal.sales.ItemWarning.Topic;
import dev.samw.plan.internal.sales.Timeline;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// Finds the reasons why a rule fitted to a history may serve badly.
final class ItemDiagnostics {
  private static final int MIN_PERIODS = 30;
  private static final int MIN_WEEKS = 8;
  private static final int MIN_SALES = 5;
  private static final int MIN_SHIFT_PERIODS = 12;

  /// The min size of a level shift: in standard errors, and as a fraction of the higher level.
  private static final double SHIFT_Z_THRESHOLD = 3;

  private static final double MIN_SHIFT_FRACTION = 0.2;

  private final Demand demand;
  private final FittedLevels fit;
  private final String period;
  private final Timeline timeline;
  private final List<ItemWarning> warnings = new ArrayList<>();

  /// Null where fixed levels are recommended.
  private final @Nullable ItemForecastHistory forecasts;

  ItemDiagnostics(
      Demand demand, FittedLevels fit, Timeline timeline, @Nullable ItemForecastHistory forecasts) {
    this.demand = demand;
    this.fit = fit;
    this.timeline = timeline;
    this.forecasts = forecasts;
    period = timeline.period().label();
  }

  /// Runs the checks. Call it once.
  List<ItemWarning> collectWarnings() {
    checkLength();
    int size = demand.size();
    if (forecasts != null && forecasts.lifeCycle().hasEnded()) {
      addWarning(
          Topic.ENDED,
          "It has not sold for so long that it is taken to have ended. If it was only out of stock, give ",
          Message.setting("in-stock", "FILE"),
          ".");
    } else if (forecasts != null && forecasts.lifeCycle().launch() > 0) {
      addWarning(
          Topic.NEW,
          "It is taken to be new from ",
          timeline.formatPeriod(forecasts.lifeCycle().launch()),
          ", so the forecast leaves out the zeros before that.");
    } else if (size >= MIN_SHIFT_PERIODS && !checkShiftAt(size - size / 4)) {
      checkShiftAt(size / 2);
    }
    if (forecasts == null) {
      checkWeekdays();
      checkShelfLife();
      checkGap();
    }
    if (forecasts == null || demand.mean() == 0) {
      checkZeroStock();
    }
    return warnings;
  }

  private void checkLength() {
    int minPeriods = fit.rule().byWeekday() ? MIN_WEEKS * Demand.WEEK : MIN_PERIODS;
    long sales = demand.amounts().filter(amount -> amount > 0).count();
    if (demand.size() < minPeriods || (sales > 0 && sales < MIN_SALES)) {
      addWarning(
          Topic.SHORT,
          "The history is short: ",
          demand.size() < minPeriods
              ? formatCount(demand.size(), period)
              : formatCount(sales, period) + " with a sale",
          forecasts == null
              ? ". The rule expects no demand higher than it has seen."
              : ". The forecast has little to go on.");
    }
  }

  /// Warns of a level shift at the index `split`, and returns whether there is one.
  private boolean checkShiftAt(int split) {
    Demand early = demand.slice(0, split);
    Demand late = demand.slice(split, demand.size());
    // The standard deviation is that of all periods, since a segment with no sales has none.
    double error = demand.standardDeviation() * Math.sqrt(1.0 / early.size() + 1.0 / late.size());
    double change = Math.abs(late.mean() - early.mean());
    if (change <= SHIFT_Z_THRESHOLD * error
        || change < MIN_SHIFT_FRACTION * Math.max(early.mean(), late.mean())) {
      return false;
    }
    addWarning(
        forecasts == null ? Topic.SHIFT : Topic.FOLLOWED,
        "The level has shifted: the last " + formatCount(late.size(), period),
        " sold " + formatRounded(late.mean()) + " a " + period,
        ", against " + formatRounded(early.mean()),
        forecasts == null
            ? " before. Fixed levels draw on all alike; if the change will last, plan from the recent rows only."
            : " before. The forecast follows it.");
    return true;
  }

  private void checkWeekdays() {
    if (fit.rule().byWeekday() && !IntStream.range(0, Demand.WEEK).allMatch(demand::hasWeekday)) {
      addWarning(
          Topic.UNKNOWN,
          "A weekday is always blank, so its demand is drawn from the other days. If you are closed"
              + " then, write 0.");
    }
  }

  /// With a shelf life of 1, each order only replaces the one that has just expired.
  private void checkShelfLife() {
    InventoryParameters parameters = fit.parameters();
    if (parameters.isPerishable() && parameters.leadTime() >= parameters.shelfLife()) {
      addWarning(
          Topic.EXPIRY,
          parameters.shelfLife() == 1 && !parameters.hasBackorders()
              ? "Nothing keeps until the next "
                  + period
                  + ", so a reorder point orders in bursts. You will do better to plan with a lead"
                  + " time of 0, and always order up to the level of the "
                  + period
                  + " of arrival."
              : "The stock that the rule counts will have expired before an order arrives, so its"
                  + " orders may come in bursts. Steadier orders may cost less.");
    }
  }

  private void checkZeroStock() {
    if (fit.rule().isZeroStock() && demand.mean() == 0) {
      addWarning(Topic.NOT_STOCKED, "It never sold, so the rule keeps no stock.");
    } else if (fit.rule().isZeroStock()) {
      addWarning(
          Topic.NOT_STOCKED,
          "At these costs it is cheapest to keep no stock, and to ",
          fit.parameters().hasBackorders() ? "order only for a backlog." : "lose every sale.");
    }
  }

  private void checkGap() {
    OptimalityGap gap = fit.gap();
    if (gap != null && !gap.isWithinTolerance()) {
      addWarning(
          Topic.INEXACT,
          "Another rule may cost up to " + formatRounded(gap.bound()) + " less. Give ",
          Message.setting("tolerance"),
          " as an amount.");
    }
  }

  private void addWarning(Topic topic, Object... parts) {
    warnings.add(ItemWarning.of(topic, parts));
  }

  private static String formatRounded(double value) {
    return Decimals.formatSignificant(value, 3);
  }
}
