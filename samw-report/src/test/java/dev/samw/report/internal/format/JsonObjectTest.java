package dev.samw.report.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.internal.diagnostic.Message;
import java.util.Arrays;
import java.util.Collections;
import org.junit.jupiter.api.Test;

class JsonObjectTest {
  @Test
  void writesEachKindOfValue() {
    var json =
        new JsonObject()
            .put("text", "a\"\n")
            .put("message", Message.of("Use ", Message.setting("paths", 9)))
            .put("numbers", Arrays.asList(1, 2L, 3.0, 0.1 + 0.2, Double.NaN, null))
            .put("object", new JsonObject().put("yes", true));
    assertThat(json.toLine())
        .isEqualTo(
            """
            {"text": "a\\"\\n", "message": "Use --paths 9", \
            "numbers": [1, 2, 3, 0.30000000000000004, null, null], "object": {"yes": true}}\
            """);
  }

  @Test
  void breaksALongObjectButNoListOfNumbers() {
    String text = "x".repeat(200);
    var json =
        new JsonObject()
            .put("long", new JsonObject().put("text", text))
            .put("numbers", Collections.nCopies(100, 1));
    assertThat(json.toString().lines())
        .containsExactly(
            "{",
            "  \"long\": {",
            "    \"text\": \"" + text + "\"",
            "  },",
            "  \"numbers\": [" + "1, ".repeat(99) + "1]",
            "}");
  }
}
