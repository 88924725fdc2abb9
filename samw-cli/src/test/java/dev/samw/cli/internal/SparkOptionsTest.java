package dev.samw.cli.internal;

import static dev.samw.cli.internal.Run.example;
import static dev.samw.cli.internal.Run.samw;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/// What `--spark` says before there is any Spark. The module samw-spark tests the rest.
class SparkOptionsTest {
  @Test
  void theOrdinaryJarSaysWhereSparkIs() {
    assertThat(samw("solve", example("inventory"), "--spark", "local[2]").error())
        .contains("--spark needs samw-spark.jar");
  }

  @Test
  void aTreeHasNoRoundsToSpread() {
    assertThat(samw("solve", example("inventory"), "--method=ams", "--spark=local").error())
        .contains("--spark has no effect on --method ams");
  }

  @Test
  void aProgramCannotTravel(@TempDir Path directory) throws IOException {
    Path model =
        Files.writeString(directory.resolve("m.yaml"), "policy: {s: 0..3}\nminimize: result");
    assertThat(samw("solve", model, "--exec", "cat", "--spark", "local").error())
        .contains("--exec cannot run on Spark", "other machines");
  }
}
