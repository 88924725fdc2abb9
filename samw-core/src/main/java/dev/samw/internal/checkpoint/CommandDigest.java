package dev.samw.internal.checkpoint;

import dev.samw.internal.simulator.CommandSimulator;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/// Identifies an external command and the files that it names, without revealing them.
///
/// @param command a hash of the program and its arguments, or "" for a simulator with no command
/// @param files a hash of each file's content
public record CommandDigest(String command, List<String> files) {
  /// The arguments may hold a password, so their hash is salted and slow.
  private static final int PBKDF2_ITERATIONS = 50_000;

  private static final int PBKDF2_BITS = 256;

  public static final CommandDigest NONE = new CommandDigest("", List.of());

  public static CommandDigest of(CommandSimulator program, String salt) {
    char[] words = String.join("\0", program.getCommand()).toCharArray();
    var spec =
        new PBEKeySpec(
            words, salt.getBytes(StandardCharsets.UTF_8), PBKDF2_ITERATIONS, PBKDF2_BITS);
    try {
      byte[] key =
          SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256").generateSecret(spec).getEncoded();
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      return new CommandDigest(
          HexFormat.of().formatHex(key),
          program.listCommandFiles().stream().map(file -> hashFile(file, digest)).toList());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every JDK has PBKDF2 and SHA-256", e);
    }
  }

  private static String hashFile(Path file, MessageDigest digest) {
    digest.reset();
    try (InputStream in = Files.newInputStream(file)) {
      in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
      return HexFormat.of().formatHex(digest.digest());
    } catch (IOException _) {
      // A program may be executable and not readable.
      return "";
    }
  }

  /// Throws an error of `file` unless `saved` is the digest of the same command.
  public void requireSameCommand(CommandDigest saved, CheckpointFile file) {
    if (!command.equals(saved.command)) {
      throw file.createError("it was saved with another command, or with other arguments");
    }
  }

  /// Whether each file of `saved` is unchanged. The program may have created further files since.
  public boolean hasFilesOf(CommandDigest saved) {
    return files.containsAll(saved.files);
  }

  public void save(StateWriter out) {
    out.writeText(command);
    out.writeList(files, out::writeText);
  }

  public static CommandDigest read(StateReader in) {
    return new CommandDigest(in.readText(), in.readList(in::readText));
  }
}
