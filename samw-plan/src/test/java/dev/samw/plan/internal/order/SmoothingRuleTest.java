package dev.samw.plan.internal.order;

import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.plan.internal.Plans;
import dev.samw.plan.internal.parameters.InventoryParameters;
import dev.samw.plan.internal.sales.ReviewPeriod;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;

class SmoothingRuleTest {
  /// After four periods of 10, one of 20 moves the level to 10 + 0.2 × 10 and the squared error to
  /// 0.05 × 100. The normal quantile of 0.9 is 1.2816, so two periods need 24 + 1.2816 √10 = 28.05.
  @Test
  void ordersTheSmoothedDemandPlusANormalSafetyStock() {
    InventoryParameters parameters = Plans.parseParameters("holding=1 shortage=9 lead_time=1");
    ImmutableDoubleArray history = ImmutableDoubleArray.of(10, 10, 10, 10, 20);
    SmoothingRule rule =
        new SmoothingRule(history, 4, ReviewPeriod.PERIOD, BigDecimal.ONE, parameters);
    assertThat(rule.computeOrder(4, new Stock(parameters, 0))).isEqualTo(20);
    assertThat(rule.forecast(5, 0)).isEqualTo(12);
    assertThat(rule.computeOrder(5, new Stock(parameters, 9))).isEqualTo(29 - 9);
  }
}
