package dev.samw.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/// The first release saved these checkpoints part of the way. They must never be replaced.
class CheckpointFormatTest {
  private static final Path SAVED = Run.ROOT.resolve("samw-cli/src/test/resources/saved");

  @ParameterizedTest
  @ValueSource(
      strings = {"race", "sweep", "equal", "samw", "samw-sampled", "samw-single", "samw-threshold"})
  void finishesARunOfFormat1(String method, @TempDir Path directory) throws IOException {
    Path file =
        Files.copy(SAVED.resolve(method + "-format-1.checkpoint"), directory.resolve("run"));
    JsonNode result =
        Run.samw(
                "solve",
                SAVED.resolve("checkpointed.yaml"),
                "--method",
                method,
                "--checkpoint",
                file,
                "--json")
            .json();
    assertThat(result.get("stopped").asString()).isEqualTo("done");
    // The median is best, and misses the five demands by 2, 1, 0, 1 and 2.
    assertThat(result.at("/policy/loaves").toString()).isEqualTo("[2,2]");
    JsonNode value = result.get("value");
    assertThat(value.get("mean").asDouble()).isCloseTo(22.4, within(4 * Run.standardError(value)));
  }

  /// The directory has the name of the released commit whose build saved these.
  @Tag("reference")
  @ParameterizedTest
  @CsvSource({
    "race-pilot, --method race",
    "race-round, --method race --first-paths 64 --min-paths 3000000",
    "race-finished, --method race",
    "equal, --method equal --paths 60000",
    "sweep-steady, --method sweep --sweeps 3",
    "sweep-turn, --method sweep --sweeps 3 --tolerance 0.001%",
    "samw, --method samw --paths 20000",
    "samw-sampled, --method samw-sampled --paths 20000",
    "samw-threshold, --method samw-threshold --paths 20000",
    "samw-single, --method samw-single --paths 200000"
  })
  void finishesARunFromAnyStage(String name, String flags, @TempDir Path directory)
      throws IOException {
    Path saved = SAVED.resolve("b29b8f2");
    Path file = Files.copy(saved.resolve(name + ".checkpoint"), directory.resolve("run"));
    List<Object> words = new ArrayList<>(List.of("solve", saved.resolve("stocked.yaml")));
    words.addAll(List.of("--json", "--checkpoint", file));
    words.addAll(List.of(flags.split(" ")));
    JsonNode result = Run.samw(words.toArray()).json();
    assertThat(result.get("stopped").asString()).isEqualTo("done");
    assertThat(result.get("policy").toString()).isEqualTo("{\"s\":1,\"loaves\":[2,5,3]}");
    // A whole number from 0 to 2m misses m by m (m + 1) / (2m + 1) on average.
    double cost = 6 / 5.0 + 30 / 11.0 + 12 / 7.0;
    JsonNode value = result.get("value");
    assertThat(value.get("mean").asDouble()).isCloseTo(cost, within(4 * Run.standardError(value)));
  }
}
