package dev.samw.internal.number;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoundedEstimateTest {
  @ParameterizedTest
  @CsvSource({
    "123.456, -Infinity, Infinity, 123.456 (open)",
    "0.333333333333333, -Infinity, Infinity, 0.3333 (open)",
    "3, 2.59089, Infinity, 3 (2.59 or more)",
    "-3, -Infinity, -2.59089, -3 (-2.59 or less)",
    "96.23, 6.12, 96.34, 96.2 (6.1 to 96.4)"
  })
  void formatsOpenAndAsymmetricIntervals(double mean, double low, double high, String expected) {
    assertThat(RoundedEstimate.of(mean, low, high)).hasToString(expected);
  }
}
