package dev.samw.app.internal.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.samw.report.internal.format.TextFormat;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Collectors;

/// The end of a stream of any length.
final class StreamTail {
  private static final int BYTES = 2048;
  private static final int LINES = 12;

  private final byte[] last = new byte[BYTES];
  private int storedCount;
  private long total;

  /// Reads to the end of the stream.
  void drain(InputStream in) throws IOException {
    byte[] chunk = new byte[1 << 16];
    for (int length = in.read(chunk); length >= 0; length = in.read(chunk)) {
      add(chunk, length);
    }
  }

  private synchronized void add(byte[] chunk, int length) {
    int newCount = Math.min(length, BYTES);
    int old = Math.min(storedCount, BYTES - newCount);
    System.arraycopy(last, storedCount - old, last, 0, old);
    System.arraycopy(chunk, length - newCount, last, old, newCount);
    storedCount = old + newCount;
    total += length;
  }

  /// Returns how many bytes have passed.
  synchronized long totalBytes() {
    return total;
  }

  /// Returns the last lines, indented.
  synchronized String formatLines() {
    List<String> lines = new String(last, 0, storedCount, UTF_8).lines().toList();
    return lines.stream()
        .skip(Math.max(0, lines.size() - LINES))
        .map(line -> "  " + TextFormat.sanitize(line))
        .collect(Collectors.joining("\n"));
  }
}
