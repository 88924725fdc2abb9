package dev.samw.internal.number;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.RoundingMode;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecimalsTest {
  @ParameterizedTest
  @CsvSource({
    "15, 15",
    "-0.0, 0",
    "0.3, 0.3",
    "2e23, 2e23",
    "1e-7, 1e-7",
    "1e15, 1000000000000000"
  })
  void formatExactUsesTheShortestDigits(double value, String text) {
    assertThat(Decimals.formatExact(value)).isEqualTo(text);
  }

  @Test
  void exactReadsBack() {
    new SplittableRandom(1)
        .longs(2000)
        .mapToDouble(Double::longBitsToDouble)
        .filter(Double::isFinite)
        .forEach(
            value -> assertThat(Double.parseDouble(Decimals.formatExact(value))).isEqualTo(value));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          90.1234 | 89.7234 | 90.5234 | 90.1 (89.7 to 90.6)
          90.1234 | 89.9934 | 90.2534 | 90.12 (89.99 to 90.26)
          123456 | 123000 | 123912 | 123,500 (123,000 to 124,000)
          -0.001 | -0.5 | 0.498 | 0.0 (-0.5 to 0.5)
          0.30000000000000004 | 0.30000000000000004 | 0.30000000000000004 | 0.3
          1000000000001 | 1000000000001 | 1000000000001 | 1,000,000,000,001
          0 | 0 | 0 | 0
          2.512e-9 | 2.4e-9 | 2.624e-9 | 2.51e-9 (2.4e-9 to 2.63e-9)
          """)
  void digitsStopWhereTheIntervalMakesThemNoise(double mean, double low, double high, String text) {
    assertThat(RoundedEstimate.of(mean, low, high)).hasToString(text);
  }

  @Test
  void roundsForAPerson() {
    assertThat(Decimals.formatSignificant(0.6201, 2, RoundingMode.CEILING)).isEqualTo("0.63");
    assertThat(Decimals.formatSignificant(-123456.7, 2)).isEqualTo("-123,457");
    assertThat(Decimals.formatSignificant(1.234e191, 2)).isEqualTo("1.2e191");
    assertThat(Decimals.formatPercent(0.999)).isEqualTo("99.9%");
    assertThat(Decimals.formatCount(1_016_127)).isEqualTo("1,016,127");
  }
}
