package dev.samw.cli.internal;

import static dev.samw.cli.internal.Run.samw;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/// What each constrained search does at the bound of a constraint.
class ConstraintBoundSearchTest {
  @TempDir Path directory;

  private JsonNode solve(String model, String flags) throws IOException {
    Path file = Files.writeString(directory.resolve("model.yaml"), model);
    return samw("solve", file, "--json", List.of(flags.split(" "))).json();
  }

  @ParameterizedTest
  @CsvSource({
    "total(trucks) < 5, --budget 500, 4",
    "total(trucks) <= 5, --budget 500, 5",
    "total(trucks) < 5, --method sweep --sweeps 1, 4",
    "total(trucks) <= 5, --method sweep --sweeps 1, 5",
    "total(trucks) <= 4.999, --method sweep --sweeps 1, 4",
    "total(10 - trucks) >= 5, --method sweep --sweeps 1, 5"
  })
  void aDeterministicConstraintIsFollowedExactly(String constraint, String flags, int trucks)
      throws IOException {
    String model =
        """
        horizon: 1
        policy: {trucks: 0..10}
        random: {load: poisson(8)}
        maximize: min(load, trucks)
        subject_to: ["%s"]
        """
            .formatted(constraint);
    JsonNode json = solve(model, flags);
    assertThat(json.at("/policy/trucks").asInt()).isEqualTo(trucks);
    assertThat(json.get("feasible").asBoolean()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"--budget 200", "--first-paths 8 --min-paths 16"})
  void aTailWithFewPathsIsNotTakenForAConstant(String flags) throws IOException {
    // The 99% tail mean of a standard normal is φ(2.326) / 0.01 = 2.665, so x = 2 is infeasible.
    String model =
        """
        horizon: 1
        policy: {x: [1, 2]}
        random: {z: "normal(0, 1)"}
        maximize: x
        subject_to: ["cvar(x * z, 99%) <= 5"]
        """;
    JsonNode json = solve(model, flags);
    assertThat(json.get("feasible").asBoolean() && json.at("/policy/x").asInt() == 2).isFalse();
  }
}
