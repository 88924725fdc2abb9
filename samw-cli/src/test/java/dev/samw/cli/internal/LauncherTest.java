package dev.samw.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/// What the launcher passes on, seen by stand-ins for Java and spark-submit that print it.
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "it runs the Unix launcher")
class LauncherTest {
  private static final Path LAUNCHERS = Run.ROOT.resolve("samw-cli/src/dist/bin");

  @TempDir Path home;

  @BeforeEach
  void install() throws IOException {
    Files.createDirectories(home.resolve("jars"));
    Files.createDirectories(home.resolve("bin"));
    Files.createFile(home.resolve("samw.jar"));
    Files.createFile(home.resolve("samw-spark.jar"));
    standIn("java");
  }

  private void standIn(String name) throws IOException {
    Path script =
        Files.writeString(
            home.resolve("bin/" + name),
            "#!/bin/sh\necho " + name + " \"$@\" \"$SPARK_SUBMIT_OPTS\"\n");
    Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"));
  }

  private Run launch(String... args) throws Exception {
    var environment =
        Map.of(
            "JAVA_HOME", home.toString(),
            "SPARK_HOME", home.toString(),
            "SAMW_JAR", home.resolve("samw.jar").toString(),
            "SAMW_OPTS", "-Xmx3g -Dspark.cores.max=8",
            "HADOOP_CONF_DIR", "/hadoop/conf",
            "YARN_CONF_DIR", "/yarn/conf",
            "SPARK_DIST_CLASSPATH", "/hadoop/lib/*");
    return Launch.start(home, environment, "sh", LAUNCHERS.resolve("samw"), List.of(args)).finish();
  }

  @Test
  void yarnGoesThroughSparkSubmitOrIsRefusedWithThatAdvice() throws Exception {
    Run refused = launch("solve", "m.yaml", "--spark", "yarn");
    assertThat(refused.exit()).isEqualTo(1);
    assertThat(refused.err()).contains("spark-submit --master yarn");

    standIn("spark-submit");
    assertThat(launch("solve", "m.yaml", "--spark=yarn").text())
        .startsWith("spark-submit --master yarn --deploy-mode client --driver-memory 3g ")
        .contains("samw-spark.jar solve m.yaml", "-Dspark.cores.max=8");
  }

  @Test
  void anotherMasterGetsTheClassPathOfSparkSubmit() throws Exception {
    assertThat(launch("solve", "m.yaml", "--spark", "local[2]").text())
        .startsWith("java ")
        .contains("/jars/*:/hadoop/conf:/yarn/conf:/hadoop/lib/* ");
  }

  @Test
  void passesTheDriverSettingsOfSparkDefaultsToJava() throws Exception {
    Files.writeString(
        home.resolve("bin/java"),
        "#!/bin/sh\nprintf '%s\\n' \"$@\" \"$LD_LIBRARY_PATH$DYLD_LIBRARY_PATH\"\n");
    Files.writeString(
        Files.createDirectory(home.resolve("conf")).resolve("spark-defaults.conf"),
        """
        spark.driver.memory 1g
        spark.driver.memory = 6g \r
        # spark.driver.memory 7g
        spark.driver.memoryOverhead 8g
        spark.driver.defaultJavaOptions:-XX:+UseParallelGC
        spark.driver.extraJavaOptions -Dname="a b" \\
            -Dtext=$(id) -Durl\\=x
        spark.driver.extraClassPath /a.jar:\\
            /b c/*
        spark.driver.extraLibraryPath /native
        """);
    List<String> arguments = launch("solve", "m.yaml", "--spark=local").text().lines().toList();
    // The last -Xmx wins, which is that of SAMW_OPTS.
    assertThat(arguments)
        .containsSequence(
            "-Xmx6g", "-XX:+UseParallelGC", "-Dname=a b", "-Dtext=$(id)", "-Durl=x", "-Xmx3g")
        .doesNotContain("-XX:+UseG1GC");
    assertThat(arguments.get(arguments.indexOf("-cp") + 1)).contains(":/a.jar:/b c/*:");
    assertThat(arguments.getLast()).contains("/native");
  }

  /// Installs a shim of the JVM that the file `selected` names, whose caches hold that name.
  private void installShim() throws IOException {
    Files.writeString(
        home.resolve("bin/java"),
        """
        #!/bin/sh
        for argument; do
          case $argument in
            -fullversion) echo "JVM path is $PWD/$(cat selected)" ;;
            -XX:AOTCacheOutput=*) cat selected > "${argument#*=}"; echo "$*" >> trainings ;;
            -XX:AOTCache=*) cat "${argument#*=}"; echo "$*" > arguments ;;
          esac
        done
        """);
    selectJvm("first");
  }

  private void selectJvm(String name) throws IOException {
    if (!Files.exists(home.resolve(name))) {
      Files.createFile(home.resolve(name));
    }
    Files.writeString(home.resolve("selected"), name);
  }

  private List<Path> listCaches() throws IOException {
    try (Stream<Path> files = Files.list(home)) {
      return files.filter(file -> file.toString().endsWith(".aot")).toList();
    }
  }

  @Test
  void keepsACacheForEachJvmBehindAShim() throws Exception {
    installShim();
    for (String jvm : List.of("first", "second", "first")) {
      selectJvm(jvm);
      assertThat(launch("version").text()).isEqualTo(jvm);
    }
    assertThat(Files.readAllLines(home.resolve("trainings")))
        .hasSize(2)
        .allMatch(line -> line.contains("-XX:-AOTAdapterCaching"));
    assertThat(home.resolve("arguments")).content().contains("-XX:-AOTAdapterCaching");
  }

  @Test
  void replacesACacheThatIsModifiedOrOfAnotherJar() throws Exception {
    installShim();
    Files.setLastModifiedTime(home.resolve("samw.jar"), FileTime.fromMillis(2_000_000_000L));
    launch("version").text();
    Files.writeString(listCaches().getFirst(), "corrupt");
    assertThat(launch("version").text()).isEqualTo("first");

    // An unpacked jar may be older than the cache.
    Files.setLastModifiedTime(home.resolve("samw.jar"), FileTime.fromMillis(1_000_000_000L));
    launch("version").text();
    assertThat(Files.readAllLines(home.resolve("trainings"))).hasSize(3);
    assertThat(listCaches()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "1.8.0_442-b06, 1",
    "17.0.15+6, 1",
    "24+36, 1",
    "25+36, 0",
    "25.0.3+9, 0",
    "31.0.1, 0"
  })
  void rejectsJavaBefore25(String version, int expectedExitCode) throws Exception {
    Files.writeString(
        home.resolve("bin/java"),
        "#!/bin/sh\necho 'openjdk full version \"" + version + "\"' >&2\n");
    for (Run run : List.of(launch("--version"), launch("solve", "m.yaml", "--spark=local"))) {
      assertThat(run.exit()).isEqualTo(expectedExitCode);
      assertThat(run.err().contains("Java 25 or later is needed")).isEqualTo(expectedExitCode == 1);
    }
  }

  @ParameterizedTest
  @CsvSource({"2.12-3.5.6, 1", "2.13-4.0.5, 1", "2.13-4.1.1, 1", "2.13-4.2.0, 0", "2.13-4.10.0, 0"})
  void rejectsSparkThatCannotRunOnJava25(String version, int expectedExitCode) throws Exception {
    Files.createFile(home.resolve("jars/spark-core_" + version + ".jar"));
    Run run = launch("solve", "m.yaml", "--spark=local");
    assertThat(run.exit()).isEqualTo(expectedExitCode);
    assertThat(run.err().contains("Spark 4.2 or later")).isEqualTo(expectedExitCode == 1);
  }

  @Test
  void windowsGetsTheSameOptionsForJava() throws Exception {
    String[] options =
        Stream.of(launch("version").text().split(" "))
            .filter(word -> word.matches("-X(X|log):.*"))
            .toArray(String[]::new);
    assertThat(options).contains("-XX:+UseG1GC");
    assertThat(LAUNCHERS.resolve("samw.cmd")).content().contains(options);
  }
}
