package dev.samw.report.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.report.internal.chart.ChartAxis.Tick;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ChartAxisTest {
  private static final double[] ENDS = {
    -1e308,
    -1e9,
    -3.7,
    -1e-9,
    0,
    4.9e-324,
    1e-9,
    0.1,
    0.3,
    1,
    1 + 1e-15,
    1 + 1e-9,
    2,
    9,
    35.02,
    1e6,
    1e6 + 0.01,
    123456789012.5,
    1e15,
    1e300,
    Double.MAX_VALUE
  };

  @Test
  void anyRangeHasAFewDistinctTicksThatSayWhereTheyAre() {
    for (double a : ENDS) {
      for (double b : ENDS) {
        ChartAxis scale = ChartAxis.around("x", DoubleStream.of(a, b));
        check(scale, a, b);
        for (Tick tick : scale.ticks()) {
          assertThat(Double.parseDouble(tick.label().replace(",", ""))).isEqualTo(tick.value());
        }
        if (a >= 1e-9 && b >= 1e-9) {
          check(ChartAxis.logarithmic("x", DoubleStream.of(a, b)), a, b);
        }
      }
    }
  }

  @Test
  void integerValuesGetIntegerTicks() {
    assertThat(ChartAxis.around("Period", DoubleStream.of(0, 1, 2)).ticks())
        .extracting(Tick::label)
        .containsExactly("0", "1", "2");
  }

  @Test
  void aLogScaleMarksPowersOfTen() {
    assertThat(ChartAxis.logarithmic("Periods", DoubleStream.of(1e3, 1e6)).ticks())
        .extracting(Tick::label)
        .containsExactly("10³", "10⁴", "10⁵", "10⁶");
  }

  private static void check(ChartAxis scale, double a, double b) {
    String range = a + " to " + b + ": " + scale;
    assertThat(scale.toFraction(a)).as(range).isBetween(0.0, 1.0);
    assertThat(scale.ticks()).as(range).hasSizeBetween(1, 8);
    assertThat(scale.ticks()).as(range).extracting(Tick::label).doesNotHaveDuplicates();
    assertThat(scale.ticks())
        .as(range)
        .allMatch(t -> t.value() >= scale.low() && t.value() <= scale.high());
  }
}
