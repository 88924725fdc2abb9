package dev.samw.cli.internal;

import static dev.samw.cli.internal.Run.example;
import static dev.samw.cli.internal.Run.samw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class ExactCommandTest {
  /// Those of setup-cost are from Chang, Fu, Hu and Marcus (2005); the rest from other programs.
  @Tag("reference")
  @ParameterizedTest
  @CsvSource({
    "inventory,,90,0",
    "setup-cost,,25.785,0.0005",
    "setup-cost,--set setup=0,13.500,0.0005",
    "setup-cost,--set shortage=1,10.490,0.0005",
    "setup-cost,--set setup=0 --set shortage=1,7.500,0.0005",
    "markdown,,5.64,0.005",
    "changing-demand,,332.177,0.0005",
    "year-of-weeks,,2185.068,0.0005",
    "changing-demand,'--policy s=15,28,55,28 --policy S=67,49,109,49',332.177,0.0005",
    "reorder-point,--policy s=6 --policy S=40,35.02,0.005",
    "inventory,--policy S=10,135,1e-9"
  })
  void givesTheKnownValue(String model, String flags, double value, double rounding) {
    List<String> words = flags == null ? List.of() : List.of(flags.split(" "));
    JsonNode json = samw("exact", example(model), words, "--json").json();
    assertThat(json.at("/value/mean").asDouble()).isCloseTo(value, within(rounding));
  }

  @Test
  void saysWhereItCutAndIsTheSameOnAnyThreads() {
    Run run = samw("exact", example("markdown"), "--json", "--threads", 1);
    assertThat(run.json().at("/cuts/0/draw").asString()).isEqualTo("demand");
    assertThat(samw("exact", example("markdown"), "--json", "--threads", 7).repeatableJson())
        .isEqualTo(run.repeatableJson());
    assertThat(samw("exact", example("markdown")).text()).contains("demand was truncated to 0..");
    assertThat(samw("exact", example("inventory")).text())
        .contains("periods: 90\n")
        .doesNotContain("cut");
  }

  @Test
  void writesTheActions(@TempDir Path directory) throws IOException {
    Path table = directory.resolve("actions.csv");
    samw("exact", example("inventory"), "--table", table).text();
    List<String> lines = Files.readAllLines(table);
    assertThat(lines).hasSize(1 + 1 + 5 + 5).startsWith("t,stock,order,value to go");
    assertThat(lines.get(1)).startsWith("0,5,10,");
    assertThat(lines.get(11)).isEqualTo("2,20,0,30");
  }

  @Test
  void keepsAnOldTableWhenTimeRunsOut(@TempDir Path directory) throws IOException {
    Path table = Files.writeString(directory.resolve("actions.csv"), "old");
    Run run =
        samw("exact", example("year-of-weeks"), "--time-limit", "1ms", "--table", table, "--json");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).contains("actions.csv is unchanged");
    JsonNode json = Run.parse(run.out());
    assertThat(json.get("stopped").asString()).isEqualTo("time");
    assertThat(json.get("value").isNull()).isTrue();
    assertThat(table).hasContent("old");
  }

  @Test
  void rejectsWhatItCannotSolve() {
    assertThat(samw("exact", example("put-option")).error()).contains("`normal` is continuous");
    assertThat(samw("exact", example("reorder-point")).error()).contains("warmup", "--policy");
  }
}
