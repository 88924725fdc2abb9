package dev.samw.cli.internal;

import static dev.samw.cli.internal.Run.example;
import static dev.samw.cli.internal.Run.samw;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class CheckCommandTest {
  @Test
  void countsThePoliciesAndTheMinimumWork() {
    JsonNode summary = samw("check", example("inventory"), "--json").json();
    assertThat(summary.get("policies").asInt()).isEqualTo(5 * 5 * 5);
    assertThat(summary.at("/work/steps").asLong()).isEqualTo(32_768 * 125 * 3);
    assertThat(samw("check", example("reorder-point")).text()).contains("6,176 policies");
    assertThat(samw("check", example("external/inventory")).text()).contains("--exec");
  }

  @Test
  void aHugeSetHasNoCountInJson() {
    JsonNode summary = samw("check", example("put-option"), "--json").json();
    assertThat(summary.get("policies").isNull()).isTrue();
    assertThat(summary.get("method").asString()).isEqualTo("sweep");
    // 51 log10(61) = 91.05
    assertThat(samw("check", example("put-option")).text()).contains("about 1.1e91 policies");
  }

  @Test
  void findsAnErrorThatShowsOnlyInARun(@TempDir Path directory) throws IOException {
    Path model =
        Files.writeString(directory.resolve("m.yaml"), "horizon: 3\nminimize: 1 / (2 - t)\n");
    assertThat(samw("check", model).error()).contains("m.yaml:2:", "period: 2");
  }
}
