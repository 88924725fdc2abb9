package dev.samw.internal.search.learn;

import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.Estimate;
import dev.samw.Tolerance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvaluationSampleSizeTest {
  /// The pilot has 1,000 paths, and a half-width falls with the square root of the paths.
  @ParameterizedTest
  @CsvSource({"0, 8000", "2, 8000", "4, 16000", "8, 50000"})
  void scalesThePilotToTheToleranceWithinItsBounds(double halfWidth, long expected) {
    var pilot = new Estimate(100, 100 - halfWidth, 100 + halfWidth);
    assertThat(new EvaluationSampleSize(8_000, 50_000).computePaths(pilot, Tolerance.percent(1)))
        .isEqualTo(expected);
  }
}
