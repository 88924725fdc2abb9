package dev.samw.app.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValueParserTest {
  @ParameterizedTest
  @CsvSource({"500ms, 500", "30s, 30000", "1.5m, 90000", "2min, 120000", "1h30m, 5400000"})
  void readsTimes(String text, long millis) {
    assertThat(ValueParser.parseDuration(text).toMillis()).isEqualTo(millis);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "30", "-1s", "0s", "5x", "1.2.3s", "5m3"})
  void rejectsOtherTimes(String text) {
    assertThatThrownBy(() -> ValueParser.parseDuration(text))
        .isInstanceOf(InvalidValueException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "NaN", "Infinity", "5d", "0x10", "0,5", "1e999"})
  void rejectsWhatIsNoFiniteNumber(String text) {
    assertThatThrownBy(() -> ValueParser.parseNumber(text))
        .isInstanceOf(InvalidValueException.class);
  }

  @Test
  void readsCountsAndPercentages() {
    assertThat(ValueParser.parseLong("1e6")).isEqualTo(1_000_000);
    assertThat(ValueParser.parseLong("100_000")).isEqualTo(100_000);
    assertThat(ValueParser.parseNumber("99.9%")).isEqualTo(0.999);
    assertThatThrownBy(() -> ValueParser.parseLong("1.5")).hasMessageContaining("not an integer");
    assertThatThrownBy(() -> ValueParser.parseLong("1e999999999"))
        .hasMessageContaining("too large");
    assertThatThrownBy(() -> ValueParser.parseInt("3e9")).hasMessageContaining("too large");
  }
}
