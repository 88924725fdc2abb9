package dev.samw.cli.internal;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/// A file of the product's main source, other than a `package-info.java`.
///
/// @param code its text, without the lines that are comments
record SourceFile(Path path, String module, String packageName, String code) {
  static List<SourceFile> readAll() throws IOException {
    List<SourceFile> sources = new ArrayList<>();
    try (DirectoryStream<Path> modules = Files.newDirectoryStream(Run.ROOT, "samw-*")) {
      for (Path module : modules) {
        Path root = module.resolve("src/main/java");
        try (Stream<Path> files = Files.walk(root)) {
          for (Path file : files.filter(SourceFile::declaresType).toList()) {
            sources.add(
                new SourceFile(
                    file,
                    module.getFileName().toString(),
                    root.relativize(file.getParent()).toString().replaceAll("[/\\\\]", "."),
                    Files.readString(file).replaceAll("(?m)^ *//.*", "")));
          }
        }
      }
    }
    return sources;
  }

  private static boolean declaresType(Path file) {
    return file.toString().endsWith(".java") && !file.endsWith("package-info.java");
  }

  String typeName() {
    return path.getFileName().toString().replace(".java", "");
  }

  boolean isInternal() {
    return packageName.contains(".internal");
  }
}
