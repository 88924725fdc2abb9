package dev.samw.plan.internal.sales;

import static dev.samw.table.internal.message.TableMessages.formatCount;
import static dev.samw.table.internal.message.TableMessages.quote;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.table.internal.TableRows;
import dev.samw.table.internal.options.TableLimits;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/// Adds up one item's cells, period by period.
final class PeriodTotals {
  /// Sums of larger amounts would no longer be exact.
  private static final double MAX_AMOUNT = 1e12;

  /// Fewer digits than a sum's rounding can reach, so that the order of rows leaves no trace.
  private static final MathContext SUM_DIGITS = new MathContext(11);

  /// A period's amount here and in its history, and the series of its backtest.
  private static final int BYTES_PER_PERIOD = 48;

  private final String item;
  private final double[] sums;
  private final BitSet seen = new BitSet();
  private final BitSet added = new BitSet();
  private final BitSet outOfStock = new BitSet();
  private final ReturnMatcher returns = new ReturnMatcher();
  private @Nullable DiagnosticMessage error;

  PeriodTotals(String item, int periods) {
    this.item = item;
    sums = new double[periods];
  }

  static void checkMemory(SourceLocation file, int items, int periods) {
    TableLimits.checkMemory(file, (long) items * periods * BYTES_PER_PERIOD);
  }

  /// Adds the amount that a cell gave to a period, or to none for -1. NaN makes it unknown.
  void add(int period, double amount, TableRows rows, int column, int row) {
    if (error == null && Double.isNaN(amount)) {
      error = rows.findError(column, row);
    } else if (error == null && Math.abs(amount) > MAX_AMOUNT) {
      error =
          DiagnosticMessage.of(
                  Code.TOO_LARGE, quote(rows.getText(column, row)), " is past the limit of 10^12.")
              .withRemedy("Count in larger units.")
              .at(rows.location(row));
    }
    if (period < 0) {
      return;
    }
    returns.add(period, amount);
    added.set(period, seen.get(period));
    seen.set(period);
    sums[period] += amount;
  }

  /// Makes a period unknown if nothing was added to it.
  void markUnknownIfAbsent(int period) {
    if (!seen.get(period)) {
      sums[period] = Double.NaN;
    }
  }

  void outOfStock(int period) {
    outOfStock.set(period);
  }

  /// Adds the item to the one list or to the other.
  void addTo(
      ReviewPeriod period,
      String family,
      List<DemandHistory> histories,
      List<SkippedItem> skipped) {
    int matchedCount =
        returns.matchReturns(
            period,
            (index, amount) -> {
              sums[index] += amount;
              added.set(index);
            });
    outOfStock.stream().forEach(index -> sums[index] = Double.NaN);
    long unknown = Arrays.stream(sums).filter(Double::isNaN).count();
    if (error != null) {
      skipped.add(new SkippedItem(item, error.toMessage()));
    } else if (seen.stream().allMatch(index -> Double.isNaN(sums[index])) && unknown > 0) {
      skipped.add(
          new SkippedItem(
              item,
              Message.of(
                  outOfStock.isEmpty()
                      ? "It has no numbers, only blanks."
                      : "It was never in stock.")));
    } else {
      List<ItemWarning> warnings = createWarnings(period, unknown, matchedCount);
      double[] demand = new double[sums.length];
      Arrays.setAll(demand, i -> Math.max(0, added.get(i) ? roundSum(sums[i]) : sums[i]));
      histories.add(new DemandHistory(item, family, ImmutableDoubleArray.of(demand), warnings));
    }
  }

  private List<ItemWarning> createWarnings(ReviewPeriod period, long unknown, int matchedCount) {
    List<ItemWarning> warnings = new ArrayList<>();
    if (unknown > 0) {
      warnings.add(
          ItemWarning.of(
              ItemWarning.Topic.UNKNOWN,
              "Left out "
                  + formatCount(unknown, period.label())
                  + (outOfStock.isEmpty() ? " with a blank or no row" : " out of stock or blank")
                  + ", as unknown and not as zero."));
    }
    if (returns.count() > 0) {
      long below = Arrays.stream(sums).filter(sum -> roundSum(sum) < 0).count();
      warnings.add(
          ItemWarning.of(
              ItemWarning.Topic.RETURNS,
              "Returns ("
                  + formatCount(returns.count(), "negative amount")
                  + ", "
                  + Decimals.format(roundSum(returns.total()))
                  + " in all) were taken off the sales of their "
                  + period.label()
                  + (matchedCount == 0
                      ? ""
                      : ", or for "
                          + Decimals.formatCount(matchedCount)
                          + " of them off the earlier sale that it matches")
                  + (below == 0
                      ? "."
                      : "; "
                          + formatCount(below, period.label())
                          + " below zero counted as zero.")));
    }
    return warnings;
  }

  private static double roundSum(double sum) {
    if (Double.isNaN(sum) || sum == Math.rint(sum)) {
      return sum;
    }
    // Sales and returns that cancel leave a speck, which has no digits worth keeping.
    return Math.abs(sum) < 1e-10 ? 0 : new BigDecimal(sum).round(SUM_DIGITS).doubleValue();
  }
}
