package dev.samw.cli.internal.python;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PythonSettingFormatterTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          first-paths | 1000 | first_paths=1000
          paths | '' | `paths`
          from | '' | `from_`
          all | '' | all=True
          out | FILE | out=FILE
          item | Store A | item="Store A"
          vary | h=1,2 | vary={"h": [1,2]}
          """)
  void formatsASettingAsAKeywordArgument(String name, String value, String expected) {
    assertThat(PythonSettingFormatter.format(name, value)).isEqualTo(expected);
  }
}
