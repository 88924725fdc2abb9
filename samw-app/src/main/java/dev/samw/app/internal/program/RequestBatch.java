package dev.samw.app.internal.program;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.random.Uniforms;
import dev.samw.report.internal.format.JsonObject;
import dev.samw.report.internal.json.JsonValues;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;

/// The lines that ask for some policies on a range of paths, one policy after another.
///
/// @param prefixes each policy's line, up to its seed
/// @param key decides which seed each path gets
/// @param batch the maximum number of requests on a line, or 0 for no lists
public record RequestBatch(List<String> prefixes, long key, long firstPath, int paths, int batch) {
  private static final long SEEDS = 1L << 32;

  public RequestBatch {
    if (firstPath + paths > SEEDS) {
      String cause = " has 2^32 seeds, and this run needs more paths than that.";
      throw DiagnosticMessage.of(Code.TOO_LARGE, Message.setting("exec"), cause)
          .withRemedy("Ask for fewer paths.")
          .toException();
    }
  }

  public static long deriveKey(long runSeed) {
    return Uniforms.streamKey(runSeed, "program");
  }

  /// Returns one of the rows in `policies` as a simulator is shown it.
  public static JsonObject encodePolicy(PolicySpace space, double[] policies, int index) {
    int width = space.width();
    var row =
        ImmutableDoubleArray.of(Arrays.copyOfRange(policies, index * width, (index + 1) * width));
    return Objects.requireNonNull(JsonValues.encodePolicy(space, row));
  }

  /// Returns the start of the lines for one of the rows in `policies`.
  static String formatPrefix(PolicySpace space, double[] policies, int index, String constants) {
    String policy = encodePolicy(space, policies, index).toLine();
    String prefix = "{\"policy\": " + policy + ", \"constants\": " + constants + ", \"seed\": ";
    // ASCII is read correctly whatever the program's default encoding is.
    var ascii = new StringBuilder();
    for (int i = 0; i < prefix.length(); i++) {
      char c = prefix.charAt(i);
      if (c < 0x80) {
        ascii.append(c);
      } else {
        ascii.append("\\u").append(HexFormat.of().toHexDigits(c));
      }
    }
    return ascii.toString();
  }

  /// Returns a batch of request `index` alone.
  RequestBatch selectRequest(int index) {
    return new RequestBatch(
        List.of(prefixes.get(index / paths)), key, firstPath + index % paths, 1, batch);
  }

  int size() {
    return prefixes.size() * paths;
  }

  String formatLine(int index) {
    return prefixes.get(index / paths) + deriveSeed(key, firstPath + index % paths) + "}";
  }

  /// Returns how many requests are on the line that begins with request `first`.
  int countFrom(int first) {
    return Math.min(Math.max(1, batch), size() - first);
  }

  void writeTo(Writer out) throws IOException {
    for (int first = 0; first < size(); first += countFrom(first)) {
      out.write(batch == 0 ? "" : "[");
      for (int i = 0; i < countFrom(first); i++) {
        out.write(i == 0 ? "" : ", ");
        out.write(formatLine(first + i));
      }
      out.write(batch == 0 ? "\n" : "]\n");
    }
    out.flush();
  }

  /// Every step is invertible, so no two paths share a seed.
  public static long deriveSeed(long key, long path) {
    return Integer.toUnsignedLong(mix(mix((int) path + (int) key) ^ (int) (key >>> 32)));
  }

  /// The finalizer of MurmurHash3.
  private static int mix(int bits) {
    int z = (bits ^ (bits >>> 16)) * 0x85ebca6b;
    z = (z ^ (z >>> 13)) * 0xc2b2ae35;
    return z ^ (z >>> 16);
  }
}
