package dev.samw.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/// What a newcomer can rely on in the source tree.
class LayoutTest {
  private static final Pattern FLAG_IN_STRING =
      Pattern.compile("(?m)^[^\"\n]*\"[^\n]*(--[a-z]|SAMW_OPTS)");

  @Test
  void everyPackageSaysWhatItIsFor() throws IOException {
    assertThat(SourceFile.readAll())
        .isNotEmpty()
        .allSatisfy(file -> assertThat(file.path().resolveSibling("package-info.java")).exists());
  }

  @Test
  void noClassNameIsUsedTwice() throws IOException {
    assertThat(SourceFile.readAll()).map(SourceFile::typeName).doesNotHaveDuplicates();
  }

  /// Any other message names a setting, which each front end formats in its own syntax.
  @Test
  void onlyTheCommandLineWritesFlags() throws IOException {
    assertThat(SourceFile.readAll())
        .filteredOn(file -> !file.module().equals("samw-cli"))
        .filteredOn(file -> FLAG_IN_STRING.matcher(file.code()).find())
        .map(SourceFile::typeName)
        // Master quotes the flags of spark-submit.
        .containsOnly("CliSettingFormatter", "Master");
  }
}
