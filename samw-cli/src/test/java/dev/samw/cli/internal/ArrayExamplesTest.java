package dev.samw.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/// The examples with arrays, ends, delays and outcomes, against values from programs that share no
/// code with samw.
class ArrayExamplesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          truck | S=4,16,27,10,21,31,14,25,7,19 | 2000 | /value | 559.45 | 0.005
          fleet | due=17 | 200 | /value | 335 | 0.5
          stakes | stake=1 | 4000 | /value | 0.9728 | 0.00005
          supplier | s=115 Q=150 | 2000 | /value | 8.718 | 0.0005
          supplier | s=115 Q=150 | 2000 | /outcomes/fill_rate | 0.9807 | 0.00005
          retirement | spend=31000 equity=0.2 | 20000 | /outcomes/ruin | 0.0364 | 0.00005
          portfolio | share=0.330,0.491,0.179 | 50000 | /value | 0.10664 | 0.0001
          """)
  void theBestKnownPolicyHasItsKnownValue(
      String name, String policy, int paths, String field, double known, double rounding) {
    JsonNode estimate =
        Run.samw("evaluate", Run.example(name), "--policy", policy, "--paths", paths, "--json")
            .json()
            .at(field);
    assertThat(estimate.get("mean").asDouble())
        .isCloseTo(known, within(rounding + 4 * Run.standardError(estimate)));
  }

  /// Zipkin (2008) gives 5.20 for the best rule of this kind.
  @Test
  void lostSalesHasThePublishedValue() {
    JsonNode value =
        Run.samw("solve", Run.example("lost-sales"), "--first-paths=200", "--json")
            .json()
            .get("value");
    assertThat(value.get("mean").asDouble())
        .isCloseTo(5.20, within(0.005 + 4 * Run.standardError(value)));
  }

  @Test
  @Tag("reference")
  void truckIsSolvedToWithinThreeInAThousand() {
    assertThat(
            Run.samw("solve", Run.example("truck"), "--json").json().at("/value/mean").asDouble())
        .isGreaterThan(0.997 * 559.45);
  }

  @Test
  @Tag("reference")
  void fleetIsServicedAtSixteenOrSeventeen() {
    assertThat(
            Run.samw("solve", Run.example("fleet"), "--tolerance=0.3%", "--json")
                .json()
                .at("/policy/due")
                .asInt())
        .isIn(16, 17);
  }
}
