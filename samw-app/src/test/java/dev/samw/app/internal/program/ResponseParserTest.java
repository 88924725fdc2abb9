package dev.samw.app.internal.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResponseParserTest {
  @Test
  void readsTheFieldsThatTheModelNamesAndNoOthers() throws ResponseParser.InvalidResponseException {
    var answers = new ResponseParser(List.of("cost", "late", "stock.end"), 0);
    String line =
        "\uFEFF{\"note\": \"ok\", \"log\": [1, {\"cost\": 9}], \"stock\": {\"end\": 4},"
            + " \"late\": true, \"cost\": 1.5e1}\r";
    assertThat(answers.parseLine(line, 1, false)).containsExactly(new double[] {15, 1, 4});
  }

  @Test
  void readsABatch() throws ResponseParser.InvalidResponseException {
    assertThat(new ResponseParser(List.of(""), 8).parseLine("[1, -2.5]", 2, false))
        .containsExactly(new double[] {1}, new double[] {-2.5});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '\'',
      textBlock =
          """
          ''   | 0 | {"cost": 1}             | such as `result.cost`
          ''   | 0 | 1e999                   | not a finite number
          cost | 0 | 3                       | reads the field `result.cost`
          cost | 0 | {"costs": 3}            | no field `cost`, only `costs`
          cost | 0 | {"cost": NaN}           | field `cost` that is not a finite number
          cost | 0 | {"cost": "3"}           | field `cost` that is not a finite number
          cost | 0 | {"cost": 3              | not a JSON object
          cost | 0 | {"cost": 3} {"cost": 4} | not a JSON object
          ''   | 4 | 3                       | not a JSON list
          ''   | 4 | [3,                     | not a JSON list
          ''   | 4 | [3, 4]                  | a list of 2 for a batch of 1
          """)
  void saysWhatWasPrinted(String field, int batch, String line, String message) {
    assertThatThrownBy(() -> new ResponseParser(List.of(field), batch).parseLine(line, 1, false))
        .isInstanceOf(ResponseParser.InvalidResponseException.class)
        .hasMessageContaining(message);
  }
}
