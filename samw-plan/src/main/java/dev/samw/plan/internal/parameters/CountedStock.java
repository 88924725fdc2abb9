package dev.samw.plan.internal.parameters;

import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import java.math.BigDecimal;
import java.util.Arrays;

/// An item's stock today.
///
/// @param onHand below 0, a backlog
/// @param due what arrives before the demand of today's period, of the next, and so on
/// @param onOrder the sum of that
public record CountedStock(double onHand, ImmutableDoubleArray due, double onOrder) {
  /// Spreads what is on order evenly over the lead time.
  public static CountedStock spread(double onHand, double onOrder, int leadTime) {
    double[] due = new double[Math.max(1, leadTime)];
    Arrays.fill(due, onOrder / due.length);
    return new CountedStock(onHand, ImmutableDoubleArray.of(due), onOrder);
  }

  public static CountedStock of(double onHand, ImmutableDoubleArray due) {
    BigDecimal sum =
        due.stream().mapToObj(Decimals::toDecimal).reduce(BigDecimal.ZERO, BigDecimal::add);
    return new CountedStock(onHand, due, sum.doubleValue());
  }

  /// Returns the stock on hand and on order, added in decimals as a buyer would.
  public double inventoryPosition() {
    return Decimals.toDecimal(onHand).add(Decimals.toDecimal(onOrder)).doubleValue();
  }
}
