package dev.samw.report.internal.format;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;

/// What this build calls itself and its JSON.
public final class Release {
  /// Rises only when a field of the JSON is removed or changes its meaning.
  public static final int JSON_FORMAT = 1;

  private Release() {}

  public static String readVersion() {
    try (InputStream in = Release.class.getResourceAsStream("release.properties")) {
      var properties = new Properties();
      properties.load(Objects.requireNonNull(in, "release.properties is missing from the jar"));
      return properties.getProperty("version", "unknown");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
