package dev.samw.plan.internal.rule;

import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.plan.internal.parameters.InventoryParameter;
import dev.samw.plan.internal.parameters.InventoryParameters;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/// When to order and up to how much: one pair of levels, or one for each weekday from Monday.
///
/// @param reorderPoints s: order when the position is at most this
/// @param orderUpToLevels S: order up to this
public record OrderRule(ImmutableDoubleArray reorderPoints, ImmutableDoubleArray orderUpToLevels) {
  private static final MathContext SUM_DIGITS = new MathContext(12);
  private static final int SUM_DECIMALS = 10;

  public boolean byWeekday() {
    return orderUpToLevels.size() > 1;
  }

  public double reorderPoint(int weekday) {
    return reorderPoints.get(weekday % reorderPoints.size());
  }

  public double orderUpToLevel(int weekday) {
    return orderUpToLevels.get(weekday % orderUpToLevels.size());
  }

  public boolean isZeroStock() {
    return orderUpToLevels.stream().allMatch(target -> target == 0);
  }

  /// Returns the order at a position, in decimals as a buyer would work it out.
  public double computeOrder(InventoryParameters parameters, double stock, int weekday) {
    BigDecimal position = roundAmount(stock);
    if (position.compareTo(Decimals.toDecimal(reorderPoint(weekday))) > 0) {
      return 0;
    }
    BigDecimal order = Decimals.toDecimal(orderUpToLevel(weekday)).subtract(position);
    if (parameters.has(InventoryParameter.PACK)) {
      BigDecimal pack = Decimals.toDecimal(parameters.packSize());
      order = order.divide(pack, 0, RoundingMode.CEILING).multiply(pack);
    }
    return order.doubleValue();
  }

  /// Returns an amount without the specks that sums of fractions leave.
  public static BigDecimal roundAmount(double amount) {
    return amount == Math.rint(amount)
        ? new BigDecimal(amount)
        : new BigDecimal(amount, SUM_DIGITS).setScale(SUM_DECIMALS, RoundingMode.HALF_EVEN);
  }
}
