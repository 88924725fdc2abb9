package dev.samw.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/// Compiles the project from which the library's page takes its first program.
class LibraryManualTest {
  private static final Path ROOT = Path.of(System.getProperty("samw.root"));

  private static List<Path> sources(String directory) throws IOException {
    try (Stream<Path> files = Files.walk(ROOT.resolve(directory))) {
      return files.filter(file -> file.toString().endsWith(".java")).toList();
    }
  }

  @Test
  void theExampleProjectCompilesAgainstTheCoreAlone(@TempDir Path classes) throws IOException {
    String core = ROOT.resolve("samw-core/target/classes").toString();
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-cp", core, "-d", classes.toString()));
    sources("examples/java/inventory/src").forEach(source -> arguments.add(source.toString()));
    var errors = new ByteArrayOutputStream();
    int exit =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, errors, arguments.toArray(String[]::new));
    assertThat(exit).as(errors.toString(StandardCharsets.UTF_8)).isZero();
  }
}
