package dev.samw.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/// Holds `docs/architecture.md` to the source. The page lists the packages in dependency order.
class ArchitecturePageTest {
  private static final Pattern HEADING = Pattern.compile("### `(samw-[a-z]+)`: `([a-z.]+)`");
  private static final Pattern ROW = Pattern.compile("\\| `([a-z.]+)` \\|.*");
  private static final Pattern TYPE =
      Pattern.compile("`(?:[a-z]+\\.)*([A-Z][a-z]\\w+)(?:\\.\\w+)?`");
  private static final Pattern REFERENCE = Pattern.compile("\\b(dev\\.samw(?:\\.[a-z]+)*)\\.[A-Z]");

  private record ListedPackage(String module, String name) {}

  @Test
  void listsEveryInternalPackageUnderItsModule() throws IOException {
    assertThat(readPackages())
        .containsExactlyInAnyOrderElementsOf(
            SourceFile.readAll().stream()
                .filter(SourceFile::isInternal)
                .map(file -> new ListedPackage(file.module(), file.packageName()))
                .distinct()
                .toList());
  }

  @Test
  void aPackageUsesOnlyThoseListedAboveIt() throws IOException {
    List<String> order = readPackages().stream().map(ListedPackage::name).toList();
    List<String> upwardImports = new ArrayList<>();
    for (SourceFile file : SourceFile.readAll()) {
      Matcher reference = REFERENCE.matcher(file.code().replaceAll("\"[^\"\n]*\"", ""));
      while (file.isInternal() && reference.find()) {
        if (order.indexOf(reference.group(1)) > order.indexOf(file.packageName())) {
          upwardImports.add(
              file.packageName() + "." + file.typeName() + " -> " + reference.group(1));
        }
      }
    }
    assertThat(upwardImports).isEmpty();
  }

  @Test
  void namesOnlyTypesThatExist() throws IOException {
    assertThat(TYPE.matcher(readPage()).results().map(match -> match.group(1)))
        .isNotEmpty()
        .isSubsetOf(SourceFile.readAll().stream().map(SourceFile::typeName).toList());
  }

  /// A row names a package relative to its heading, and `.` is the heading's package itself.
  private static List<ListedPackage> readPackages() throws IOException {
    List<ListedPackage> packages = new ArrayList<>();
    ListedPackage parent = null;
    for (String line : readPage().lines().toList()) {
      Matcher heading = HEADING.matcher(line);
      Matcher row = ROW.matcher(line);
      if (line.startsWith("#")) {
        parent = heading.matches() ? new ListedPackage(heading.group(1), heading.group(2)) : null;
      } else if (parent != null && row.matches()) {
        packages.add(
            row.group(1).equals(".")
                ? parent
                : new ListedPackage(parent.module(), parent.name() + "." + row.group(1)));
      }
    }
    return packages;
  }

  private static String readPage() throws IOException {
    return Files.readString(Run.ROOT.resolve("docs/architecture.md"));
  }
}
