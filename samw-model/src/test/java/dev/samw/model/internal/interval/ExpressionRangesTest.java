package dev.samw.model.internal.interval;

import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.model.internal.check.ModelLoader;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Variable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/// The bound of a delay is the number of its columns in a saved table of actions, so it must not
/// change between releases, even where a tighter one exists.
class ExpressionRangesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          2 * k + 1;                  7
          if(x > 0, k, 5);            5
          min(4, x, 9);               4
          (k + 7) % 3;                2
          floor(k / 2);               2
          min(9, round(sqrt(k)));     9
          min(9, floor(x % 4));       9
          """)
  void boundsADelay(String periods, int expected) {
    String text =
        """
        horizon: 20
        state: {x: 0}
        random: {k: "integer(0, 3)"}
        let: {arrived: "delay(k, %s)"}
        next: {x: x + arrived}
        minimize: x
        """
            .formatted(periods);
    assertThat(ModelLoader.parse(text).variables())
        .extracting(Variable::definition)
        .filteredOn(Definition.Delay.class::isInstance)
        .extracting(delay -> ((Definition.Delay) delay).maxDelay())
        .containsExactly(expected);
  }
}
