package dev.samw.plan.internal.sales;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/// Matches one item's negative amounts with the earlier sales that they undo.
final class ReturnMatcher {
  /// The max lag from a sale to its return, about a month: in days, weeks, or longer periods.
  private static final int MAX_LAG_DAYS = 31;

  private static final int MAX_LAG_WEEKS = 5;
  private static final int MAX_LAG_PERIODS = 1;

  /// At this ratio to the median sale, a return can only be part of one large order.
  private static final double LARGE_RETURN_RATIO = 10;

  /// Changes the sum of a period.
  @FunctionalInterface
  interface Correction {
    void add(int period, double amount);
  }

  private int[] periods = new int[0];
  private double[] amounts = new double[0];
  private int size;
  private int count;
  private double total;

  void add(int period, double amount) {
    if (amount == 0 || Double.isNaN(amount)) {
      return;
    }
    if (size == periods.length) {
      periods = Arrays.copyOf(periods, size + size / 2 + 8);
      amounts = Arrays.copyOf(amounts, periods.length);
    }
    periods[size] = period;
    amounts[size++] = amount;
    if (amount < 0) {
      count++;
      total -= amount;
    }
  }

  int count() {
    return count;
  }

  double total() {
    return total;
  }

  /// Moves each return to the period of the latest sale of the same amount. One that is far larger
  /// than a typical sale may also be part of a larger one. Returns how many were moved.
  int matchReturns(ReviewPeriod period, Correction correction) {
    if (count == 0 || count == size) {
      return 0;
    }
    int maxLag =
        period == ReviewPeriod.DAY
            ? MAX_LAG_DAYS
            : period == ReviewPeriod.WEEK ? MAX_LAG_WEEKS : MAX_LAG_PERIODS;
    double medianSale =
        Arrays.stream(amounts, 0, size)
            .filter(amount -> amount > 0)
            .sorted()
            .skip((size - count - 1) / 2)
            .findFirst()
            .orElseThrow();
    List<Integer> order =
        IntStream.range(0, size)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingInt(i -> periods[i])
                    .thenComparingDouble(i -> -amounts[i]))
            .toList();
    NavigableMap<Double, Deque<Integer>> sales = new TreeMap<>();
    int moved = 0;
    for (int i : order) {
      if (amounts[i] > 0) {
        sales.computeIfAbsent(amounts[i], amount -> new ArrayDeque<>()).add(periods[i]);
        continue;
      }
      double returned = -amounts[i];
      int sale =
          removeLatestSale(
              sales.subMap(
                  returned,
                  true,
                  returned >= LARGE_RETURN_RATIO * medianSale ? Double.MAX_VALUE : returned,
                  true),
              periods[i] - maxLag);
      if (sale >= 0 && sale < periods[i]) {
        correction.add(sale, -returned);
        correction.add(periods[i], returned);
        moved++;
      }
    }
    return moved;
  }

  /// Removes the latest sale of the smallest amount that is recent enough, and returns its period
  /// or -1.
  private static int removeLatestSale(NavigableMap<Double, Deque<Integer>> sales, int earliest) {
    while (!sales.isEmpty()) {
      Deque<Integer> periods = sales.firstEntry().getValue();
      if (!periods.isEmpty() && periods.getLast() >= earliest) {
        return periods.removeLast();
      }
      sales.pollFirstEntry();
    }
    return -1;
  }
}
