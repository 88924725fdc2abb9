package dev.samw.plan.internal.rule;

import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.model.internal.check.ModelLoader;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class YamlMappingTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "007",
        "null",
        "true",
        "a: b # c",
        "- *x &y !z",
        "\"\\n'",
        "2 × 3 ≤ x[1, 2]",
        "牛乳 😀"
      })
  void aUsersTextStaysText(String text) {
    for (String name : List.of(text, (text + " ").repeat(60) + "is wrapped")) {
      String model =
          new YamlMapping().putText("name", name).put("horizon", 1).put("minimize", 0).emit();
      assertThat(ModelLoader.parse(model).name()).isEqualTo(name);
    }
  }
}
