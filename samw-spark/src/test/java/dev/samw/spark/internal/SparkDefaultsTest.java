package dev.samw.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkDefaultsTest {
  @Test
  void readsTheFileThatSparkSubmitWould(@TempDir Path home) throws IOException {
    Files.writeString(
        Files.createDirectory(home.resolve("conf")).resolve("spark-defaults.conf"),
        "# A comment\nspark.cores.max   8 \r\nspark.app.name=study\nother 1\n");

    assertThat(SparkDefaults.read(Map.of("SPARK_HOME", home.toString())))
        .isEqualTo(Map.of("spark.cores.max", "8", "spark.app.name", "study"));
    assertThat(
            SparkDefaults.read(
                Map.of("SPARK_HOME", home.toString(), "SPARK_CONF_DIR", home.toString())))
        .isEmpty();
    assertThat(SparkDefaults.read(Map.of())).isEmpty();
  }
}
