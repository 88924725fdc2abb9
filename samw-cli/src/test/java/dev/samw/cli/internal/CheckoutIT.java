package dev.samw.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.report.internal.format.Release;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/// When `./samw` builds. A stand-in for Maven counts the builds, and copies the real jar.
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "it runs the Unix launcher")
class CheckoutIT {
  private static final String MAVEN =
      """
      #!/bin/sh
      echo build >> builds
      echo 'what Maven says'
      [ ! -e broken ] || exit 1
      sleep 1
      mkdir -p samw-cli/target/launcher && cp "$REAL_JAR" samw-cli/target/launcher/samw.jar
      """;

  @TempDir Path directory;
  private Path checkout;

  @BeforeEach
  void layOut() throws IOException {
    checkout = directory.resolve("my checkout");
    Files.createDirectories(checkout.resolve("samw-cli/src/main"));
    Files.createDirectories(checkout.resolve("samw-cli/src/dist/lib"));
    Files.createDirectories(checkout.resolve("samw-cli/src/dist/bin"));
    for (String file :
        List.of("samw", "pom.xml", "samw-cli/pom.xml", "samw-cli/src/dist/bin/samw")) {
      Files.copy(
          Run.ROOT.resolve(file), checkout.resolve(file), StandardCopyOption.COPY_ATTRIBUTES);
    }
    Files.createSymbolicLink(directory.resolve("link"), checkout.resolve("samw"));
    assertThat(Files.writeString(directory.resolve("mvn"), MAVEN).toFile().setExecutable(true))
        .isTrue();
  }

  private Launch version() throws IOException {
    var environment =
        Map.of(
            "PATH",
            directory + ":" + System.getenv("PATH"),
            "REAL_JAR",
            Run.ROOT.resolve("samw-cli/target/samw.jar").toString());
    return Launch.start(directory, environment, directory.resolve("link"), "--version");
  }

  @Test
  void buildsOnceForTwoAtATimeAndAgainAfterAChange() throws Exception {
    String expected = "samw " + Release.readVersion() + "\n";
    for (Launch launch : List.of(version(), version())) {
      assertThat(launch.finish().text()).isEqualTo(expected);
    }
    assertThat(version().finish()).isEqualTo(new Run(0, expected, ""));
    assertThat(checkout.resolve("builds")).content().hasLineCount(1);

    Files.setLastModifiedTime(checkout.resolve("target/launcher/stamp"), FileTime.fromMillis(0));
    assertThat(version().finish().text()).isEqualTo(expected);
    assertThat(checkout.resolve("builds")).content().hasLineCount(2);
  }

  @Test
  void aFailedBuildIsShownEvenBehindTheLockOfADeadProcess() throws Exception {
    Launch dead = Launch.start(directory, Map.of(), "true");
    dead.finish();
    Path lock = Files.createDirectories(checkout.resolve("target/launcher")).resolve("lock");
    Files.createSymbolicLink(lock, Path.of(Long.toString(dead.process().pid())));
    Files.createFile(checkout.resolve("broken"));
    Run run = version().finish();
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("what Maven says", "the build failed");
    assertThat(Files.isSymbolicLink(lock)).isFalse();
  }

  @Test
  void aWrongJavaHomeIsNamed() throws Exception {
    Run run =
        Launch.start(directory, Map.of("JAVA_HOME", "/no/jdk"), directory.resolve("link")).finish();
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).contains("JAVA_HOME is /no/jdk, which holds no JDK");
  }
}
