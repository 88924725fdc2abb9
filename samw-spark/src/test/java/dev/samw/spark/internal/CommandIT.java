package dev.samw.spark.internal;

import static dev.samw.spark.internal.Command.example;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/// The launcher and the packaged jars, with no cluster.
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "it runs the Unix launcher")
class CommandIT {
  @TempDir Path directory;

  @Tag("reference")
  @Test
  void localSparkPrintsWhatAnOrdinaryRunDoesAndNothingElse() throws Exception {
    List<Object> solve = List.of("solve", example("restaurant"), "--json", "--tolerance", "5%");
    Command local = Command.local(directory, solve);
    Command spark =
        Command.samw(directory, "-Dspark.samw.minRound=0", solve, "--spark", "local[2]");
    assertThat(spark.json()).isEqualTo(local.json());
    assertThat(spark.err()).isEqualTo(local.err());
  }

  @Tag("reference")
  @Test
  void aMasterThatIsNotThereIsNamed() throws Exception {
    String master = Loopback.absentMaster();
    Command run = Command.samw(directory, "", "solve", example("inventory"), "--spark=" + master);
    assertThat(run.exits(2).out()).isEmpty();
    assertThat(run.err())
        .startsWith("No Spark master answers at " + master + " (Connection refused)")
        .hasLineCount(1);
  }

  @Test
  void theJarSharesNoClassWithSparkAndOffersItNoXmlParser() throws IOException {
    Set<String> ours = entries(Command.TARGET.resolve("samw-spark.jar"));
    assertThat(ours).noneMatch(name -> name.startsWith("META-INF/services/javax."));
    ours.removeIf(name -> !name.endsWith(".class"));
    try (Stream<Path> listing = Files.list(Command.TARGET.resolve("spark/jars"))) {
      List<Path> jars = listing.toList();
      assertThat(jars).anyMatch(jar -> jar.endsWith("spark-core_2.13.jar"));
      for (Path jar : jars) {
        assertThat(entries(jar).stream().filter(ours::contains))
            .as("shared with %s", jar)
            .isEmpty();
      }
    }
  }

  private static Set<String> entries(Path jar) throws IOException {
    try (var zip = new ZipFile(jar.toFile())) {
      return new HashSet<>(zip.stream().map(ZipEntry::getName).toList());
    }
  }
}
