package dev.samw.report.internal.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.samw.InvalidInputException;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.PolicySpace;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SavedPolicyTest {
  private static final PolicySpace NO_PARAMETERS = new PolicySpace(List.of(), 0, 1, null);

  @TempDir Path directory;

  @Test
  void flattensNestedListsAndKeepsTheOrderOfTheFile() throws IOException {
    Path file =
        save("{\"later\": {\"policy\": 0}, \"policy\": {\"z\": [[1, 2], [3, 4.5]], \"a\": -7}}");
    assertThat(SavedPolicy.read(file, NO_PARAMETERS))
        .containsExactly(
            Map.entry("z", ImmutableDoubleArray.of(1, 2, 3, 4.5)),
            Map.entry("a", ImmutableDoubleArray.of(-7)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [1] | is not a saved result
          {} | holds no policy
          {"policy": [1]} | this is not a policy
          {"policy": {"S": [1, null]}} | 'S' must be a finite number
          {"policy": {"S": {"a": 1}}} | 'S' must be a finite number
          {"format": [1], "policy": {}} | format 1, not [1]
          {"policy": {}, "policy": {}} | a field is given twice
          {"policy": {}} 3 | saved.json:1:16: more follows
          {"policy" 1} | saved.json:1:11: this is not valid JSON
          """)
  void rejectsAnInvalidResult(String text, String expected) throws IOException {
    assertRejected(save(text), expected);
  }

  @Test
  void rejectsEveryTruncationOfAResult() throws IOException {
    String text = "{\"format\": 1, \"gap\": null, \"policy\": {\"S\": [-1.5e1, 20]}}";
    assertThat(SavedPolicy.read(save(text), NO_PARAMETERS)).containsKey("S");
    for (int length = 0; length < text.length(); length++) {
      assertRejected(save(text.substring(0, length)), "saved.json");
    }
    assertRejected(save(text.substring(0, text.length() - 1)), "is cut short");
  }

  @Test
  void rejectsAFileThatCannotBeRead() throws IOException {
    assertRejected(directory.resolve("absent.json"), "There is no file");
    assertRejected(directory, "Cannot read");
    assertRejected(save("{\"a\": " + "[".repeat(100_000)), "too large or too deep");
    assertRejected(save("{\"policy\": {\"S\": 1" + "0".repeat(400) + "}}"), "finite number");
    Path latin = directory.resolve("latin.json");
    Files.writeString(latin, "{\"name\": \"Größe\"}", StandardCharsets.ISO_8859_1);
    assertRejected(latin, "is not text in UTF-8");
  }

  private Path save(String text) throws IOException {
    return Files.writeString(directory.resolve("saved.json"), text);
  }

  private static void assertRejected(Path file, String expected) {
    assertThatThrownBy(() -> SavedPolicy.read(file, NO_PARAMETERS))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(expected);
  }
}
