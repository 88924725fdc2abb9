package dev.samw.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/// Replaces a file so that a crash, a full disk or a failure half way leaves the old one intact.
///
/// The content goes to a new file in the same directory, which is synced and then renamed. A
/// symbolic link is followed, and a device, a pipe or a stream such as `/dev/stdout` is added to.
public final class AtomicFile {
  /// As many links as Linux follows.
  private static final int MAX_LINKS = 40;

  private static final Pattern OPEN_STREAM = Pattern.compile("/(?:dev|proc/self)/fd/(\\d{1,9})");

  private AtomicFile() {}

  /// Writes a file's content. It may close `out`.
  @FunctionalInterface
  public interface Content<T> {
    void writeTo(T out) throws IOException;
  }

  /// A failure to write a file, with a message for the user.
  public static final class WriteException extends UncheckedIOException {
    private WriteException(Path file, IOException cause) {
      super("Cannot write " + file + ": " + describeFailure(cause) + ".", cause);
    }
  }

  /// Like [#write], in UTF-8.
  public static void writeText(Path file, Content<Writer> content) {
    write(
        file,
        out -> {
          try (Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8))) {
            content.writeTo(writer);
          }
        });
  }

  /// Creates or replaces a file.
  ///
  /// @throws WriteException if the file, or the stream that `content` is given, fails
  public static void write(Path file, Content<OutputStream> content) {
    try {
      if (isStream(file)) {
        append(file, content);
      } else {
        replace(followLinks(file), content);
      }
    } catch (IOException e) {
      throw new WriteException(file, e);
    } catch (UncheckedIOException e) {
      throw new WriteException(file, Objects.requireNonNull(e.getCause()));
    }
  }

  /// Rejects a file that [#write] could not create, so that no work is done in vain.
  public static void requireWritable(Path file) {
    if (Files.isDirectory(file)) {
      throw DiagnosticMessage.of(
              Code.UNWRITABLE_FILE, "Cannot write ", file, ": it is a directory.")
          .withRemedy("Give the name of a file.")
          .toException();
    }
    if (isStream(file) && (findDescriptor(file) >= 0 || Files.isWritable(file))) {
      return;
    }
    if (Files.exists(file) && !Files.isWritable(file)) {
      throw DiagnosticMessage.of(Code.UNWRITABLE_FILE, "Cannot write ", file, ": it is read-only.")
          .withRemedy("Choose another name.")
          .toException();
    }
    try {
      Files.delete(Files.createFile(temporarySibling(followLinks(file))));
    } catch (IOException e) {
      throw createPathError(file, e);
    }
  }

  /// Rejects a `file` whose name the file system cannot hold, as one that is too long.
  public static void requireValidName(Path file) {
    try {
      Files.getLastModifiedTime(file);
    } catch (NoSuchFileException _) {
      // The lookup accepted the name.
    } catch (IOException e) {
      throw createPathError(file, e);
    }
  }

  private static InvalidInputException createPathError(Path file, IOException cause) {
    return DiagnosticMessage.of(
            Code.UNWRITABLE_FILE, "Cannot write ", file, ": ", describeFailure(cause), ".")
        .withRemedy("Choose another path.")
        .toException(cause);
  }

  /// Deletes what killed writers of this file left beside it. Call it while none is at work.
  public static void deleteTemporaryFiles(Path file) {
    try {
      Path target = followLinks(file);
      String pattern = temporaryPrefix(target) + "*.tmp";
      try (var drafts = Files.newDirectoryStream(target.resolveSibling("."), pattern)) {
        for (Path draft : drafts) {
          Files.deleteIfExists(draft);
        }
      }
    } catch (IOException | DirectoryIteratorException _) {
      // They only take up space.
    }
  }

  private static void replace(Path target, Content<OutputStream> content) throws IOException {
    Path draft = Files.createFile(temporarySibling(target));
    try {
      // A stream, since an interrupt would close a channel and lose the last checkpoint.
      try (var out = new FileOutputStream(draft.toFile())) {
        copyAccessRights(target, draft);
        var buffered = new BufferedOutputStream(out, 1 << 16);
        content.writeTo(new NonClosingStream(buffered));
        buffered.flush();
        out.getFD().sync();
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
    syncDirectoryOf(target);
  }

  /// Whether a name stands for a device, a pipe or an open stream, which is added to.
  public static boolean isStream(Path file) {
    return Files.exists(file)
        && !Files.isDirectory(file)
        && (!Files.isRegularFile(file) || findDescriptor(file) >= 0);
  }

  private static void append(Path file, Content<OutputStream> content) throws IOException {
    int descriptor = findDescriptor(file);
    if (descriptor == 1 || descriptor == 2) {
      // Opened anew, the file would have a separate position, and later output would overwrite.
      var out = new FileOutputStream(descriptor == 1 ? FileDescriptor.out : FileDescriptor.err);
      content.writeTo(new NonClosingStream(out));
      return;
    }
    try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.APPEND)) {
      content.writeTo(out);
    }
  }

  /// Returns the number of the open stream that a name such as /dev/stdout leads to, or -1.
  private static int findDescriptor(Path file) {
    Path step = file.toAbsolutePath();
    try {
      for (int links = 0; links < MAX_LINKS; links++) {
        Matcher stream = OPEN_STREAM.matcher(step.normalize().toString());
        if (stream.matches()) {
          return Integer.parseInt(stream.group(1));
        }
        if (!Files.isSymbolicLink(step)) {
          break;
        }
        step = step.resolveSibling(Files.readSymbolicLink(step));
      }
    } catch (IOException _) {
      // Writing it as a file reports the cause.
    }
    return -1;
  }

  /// Returns the absolute path that writing `file` replaces, which need not exist.
  public static Path followLinks(Path file) throws IOException {
    Path target = file.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(target); links++) {
      if (links == MAX_LINKS) {
        throw new FileSystemException(file.toString(), null, "its links form a loop");
      }
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    return target;
  }

  private static Path temporarySibling(Path target) {
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    return target.resolveSibling(temporaryPrefix(target) + unique + ".tmp");
  }

  /// A hash of the name, since the name itself may be as long as the file system allows.
  private static String temporaryPrefix(Path target) {
    return ".samw-" + Integer.toHexString(String.valueOf(target.getFileName()).hashCode()) + "-";
  }

  /// Gives `target` the permissions of `source`, if that exists, and its group and owner as far as
  /// the user may.
  public static void copyAccessRights(Path source, Path target) throws IOException {
    var view = Files.getFileAttributeView(target, PosixFileAttributeView.class);
    if (view == null || !Files.exists(source)) {
      return;
    }
    PosixFileAttributes expected = Files.readAttributes(source, PosixFileAttributes.class);
    if (!expected.permissions().equals(view.readAttributes().permissions())) {
      view.setPermissions(expected.permissions());
    }
    try {
      view.setGroup(expected.group());
      view.setOwner(expected.owner());
    } catch (FileSystemException _) {
      // Only a member of a group may assign it, and only the superuser may assign an owner.
    }
  }

  private static void syncDirectoryOf(Path target) {
    try (var directory = FileChannel.open(target.resolveSibling("."))) {
      directory.force(true);
    } catch (IOException _) {
      // Windows cannot open a directory. The file is complete either way.
    }
  }

  private static String describeFailure(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "its directory does not exist";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    return String.valueOf(e instanceof FileSystemException f ? f.getReason() : e.getMessage());
  }

  /// Lets the content close its stream before the file is synced.
  private static final class NonClosingStream extends FilterOutputStream {
    NonClosingStream(OutputStream out) {
      super(out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.write(bytes, offset, length);
    }

    @Override
    public void close() {}
  }
}
