package dev.samw.model.internal.check;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.model.internal.syntax.YamlNode;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;

/// A hash of a model's YAML tree, data and constants.
final class ModelFingerprint {
  private static final int BYTES = 8;
  private static final Pattern PERCENT_BEFORE_SIGN =
      Pattern.compile("[\\d.](%\\s*-\\s|\\s*%\\s*\\+)");

  private final MessageDigest digest;

  private ModelFingerprint() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256", e);
    }
  }

  static String of(YamlNode root, List<ImmutableDoubleArray> lists, List<String> labels) {
    ModelFingerprint fingerprint = new ModelFingerprint();
    fingerprint.add(root);
    for (ImmutableDoubleArray list : lists) {
      ByteBuffer bytes = ByteBuffer.allocate(list.size() * Double.BYTES);
      bytes.asDoubleBuffer().put(list.toArray());
      fingerprint.add("n" + list.size());
      fingerprint.digest.update(bytes);
    }
    labels.forEach(fingerprint::add);
    return HexFormat.of().formatHex(fingerprint.digest.digest(), 0, BYTES);
  }

  /// Whether an expression under `node` is like `7% - fee`, which earlier releases evaluated as a
  /// remainder.
  static boolean hasPercentBeforeSign(YamlNode node) {
    if (node instanceof YamlNode.Mapping mapping) {
      return mapping.entries().stream()
          .anyMatch(entry -> !entry.name().equals("name") && hasPercentBeforeSign(entry.value()));
    }
    return node instanceof YamlNode.Sequence sequence
        ? sequence.items().stream().anyMatch(ModelFingerprint::hasPercentBeforeSign)
        : node instanceof YamlNode.Scalar scalar
            && PERCENT_BEFORE_SIGN.matcher(scalar.text()).find();
  }

  private void add(YamlNode node) {
    switch (node) {
      case YamlNode.Scalar scalar -> {
        String text = scalar.text().strip();
        add("s" + text.length());
        add(text);
      }
      case YamlNode.Sequence sequence -> {
        add("l" + sequence.items().size());
        sequence.items().forEach(this::add);
      }
      case YamlNode.Mapping mapping -> {
        add("m" + mapping.entries().size());
        for (YamlNode.Entry entry : mapping.entries()) {
          add(entry.key());
          add(entry.value());
        }
      }
    }
  }

  private void add(String text) {
    digest.update(text.getBytes(StandardCharsets.UTF_8));
    digest.update((byte) 0);
  }
}
