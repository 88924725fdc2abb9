package dev.samw.model.internal.source;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.internal.number.Decimals;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.YamlUnicodeReader;

/// A model's text, with the name that messages call it by.
///
/// @param text what spans point into. Its lines end with a line feed
public record ModelSource(String name, String text) implements Serializable {
  /// A longer line is cut down to the part around the caret.
  private static final int MAX_EXCERPT_COLUMNS = 160;

  private static final int COLUMNS_BEFORE_CARET = 60;
  private static final int MAX_QUOTE_LENGTH = 60;
  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  /// The key `file` and, as group 1, its value: quoted, or else plain and with an extension.
  private static final Pattern FILE_NAME =
      Pattern.compile(
          "\\bfile[\"']?\\h*+:\\h*+(\"[^\"]*+\"|'[^']*+(?:''[^']*+)*+'|[^,:#{}\\t]*\\.\\w+)");

  /// Reads a file in UTF-8, or in UTF-16 or UTF-32 with a byte-order mark.
  public static ModelSource read(Path file) {
    if (Files.isDirectory(file)) {
      throw createReadError(file, "this is a directory.", "Name a model file in it.", null);
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(ModelLimits.MAX_FILE_BYTES + 1);
      requireWithinLimit(file.toString(), bytes.length);
      return of(file.toString(), decode(file.toString(), bytes));
    } catch (NoSuchFileException e) {
      throw createReadError(file, "there is no such file.", "Check the path.", e);
    } catch (AccessDeniedException e) {
      throw createReadError(file, "cannot be read.", "Check its permissions.", e);
    } catch (IOException e) {
      throw createReadError(
          file, "cannot be read: " + e.getMessage() + ".", "Check the file and its disk.", e);
    }
  }

  private static String decode(String name, byte[] bytes) throws IOException {
    var reader = new YamlUnicodeReader(new ByteArrayInputStream(bytes));
    try {
      return reader.readAllAsString();
    } catch (CharacterCodingException e) {
      ModelSource lossy = of(name, new String(bytes, reader.getEncoding()));
      int offset = Math.max(0, lossy.text.indexOf('\ufffd'));
      var diagnostic =
          DiagnosticMessage.of(
                  Code.UNREADABLE_FILE, "this file is not ", reader.getEncoding().name(), " text.")
              .withRemedy("Save it as UTF-8.");
      throw InvalidInputException.of(
          List.of(lossy.locate(new Span(offset, offset + 1), diagnostic)), e);
    }
  }

  private static InvalidInputException createReadError(
      Path file, String cause, String remedy, @Nullable IOException failure) {
    var diagnostic = DiagnosticMessage.of(Code.UNREADABLE_FILE, cause).withRemedy(remedy);
    return InvalidInputException.of(List.of(diagnostic.at(SourceLocation.of(file))), failure);
  }

  /// Takes text as editors leave it, and evens out line ends and the characters that look blank,
  /// except inside the name of a table's file.
  public static ModelSource of(String name, String text) {
    requireWithinLimit(name, text.length());
    StringBuilder normalized = new StringBuilder(text.length() + 1);
    text.lines().forEach(line -> appendNormalized(line, normalized));
    return new ModelSource(name, normalized.toString());
  }

  private static void requireWithinLimit(String name, int size) {
    if (size > ModelLimits.MAX_FILE_BYTES) {
      throw DiagnosticMessage.of(
              Code.TOO_LARGE,
              "the file is larger than the limit of ",
              Decimals.formatCount(ModelLimits.MAX_FILE_BYTES),
              " bytes for a model.")
          .withRemedy("Put long lists in a table, and read them with `data`.")
          .at(SourceLocation.of(name))
          .toException();
    }
  }

  /// An indenting tab is preserved, to be rejected later: its width decides what the file means.
  private static void appendNormalized(String line, StringBuilder normalized) {
    int content = line.length() - line.stripLeading().length();
    int start = content == line.length() || line.charAt(content) == '#' ? 0 : content;
    for (int i = 0; i < start; i++) {
      normalized.append(Character.isSpaceChar(line.charAt(i)) ? ' ' : line.charAt(i));
    }
    Matcher fileName = FILE_NAME.matcher(line);
    while (fileName.find()) {
      normalized.append(normalizeSpaces(line.substring(start, fileName.start(1))));
      normalized.append(fileName.group(1));
      start = fileName.end(1);
    }
    normalized.append(normalizeSpaces(line.substring(start))).append('\n');
  }

  /// Replaces each tab and Unicode space by an ASCII space, and removes invisible characters.
  public static String normalizeSpaces(String text) {
    StringBuilder normalized = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\t' || Character.isSpaceChar(c)) {
        normalized.append(' ');
      } else if (c != '\ufeff' && c != '\u200b' && c != '\u001a') {
        normalized.append(c);
      }
    }
    return normalized.toString();
  }

  /// Returns the number of the line that holds an offset, from 1.
  public int getLineNumber(int offset) {
    int line = 1;
    for (int i = 0; i < offset; i++) {
      line += text.charAt(i) == '\n' ? 1 : 0;
    }
    return line;
  }

  /// Returns the span of the line that holds `offset`, without its line feed.
  public Span getLineSpan(int offset) {
    int end = text.indexOf('\n', offset);
    return new Span(text.lastIndexOf('\n', offset - 1) + 1, end < 0 ? text.length() : end);
  }

  public String getText(Span span) {
    return text.substring(span.start(), span.end());
  }

  /// Returns the text of `span` on one line and in backquotes, for use in a message.
  public String quote(Span span) {
    return "`" + excerpt(span) + "`";
  }

  /// Returns the same without the backquotes.
  public String excerpt(Span span) {
    return excerpt(getText(span));
  }

  /// Returns a user's text on one line and in backquotes, cut short where it is long.
  public static String quote(String text) {
    return "`" + excerpt(text) + "`";
  }

  private static String excerpt(String text) {
    String line = escapeControls(text.strip().replaceAll("\\s+", " "));
    boolean fits = line.length() <= MAX_QUOTE_LENGTH;
    return fits ? line : line.substring(0, MAX_QUOTE_LENGTH) + "...";
  }

  /// Returns `diagnostic` located at `span`, with its control characters escaped.
  public DiagnosticMessage locate(Span span, DiagnosticMessage diagnostic) {
    return new DiagnosticMessage(
        diagnostic.kind(),
        toLocation(span),
        escapeControls(diagnostic.causeMessage()),
        escapeControls(diagnostic.remedyMessage()));
  }

  /// Returns a span's file, line and column, and its line with carets under it.
  public SourceLocation toLocation(Span span) {
    int start = Math.min(span.start(), text.stripTrailing().length());
    Span line = getLineSpan(start);
    boolean cut = line.end() - line.start() > MAX_EXCERPT_COLUMNS;
    int from = cut ? Math.max(line.start(), start - COLUMNS_BEFORE_CARET) : line.start();
    int to = Math.min(line.end(), from + MAX_EXCERPT_COLUMNS);
    String ellipsis = from > line.start() ? "..." : "";
    String shown =
        ellipsis + maskControls(text.substring(from, to)) + (to < line.end() ? "..." : "");
    int carets = text.codePointCount(start, Math.max(start, Math.min(span.end(), to)));
    int number = getLineNumber(start);
    int column = text.codePointCount(line.start(), start) + 1;
    String excerpt =
        ("  " + number + " | " + shown).stripTrailing()
            + ("\n  " + " ".repeat(Integer.toString(number).length()) + " | ")
            + " ".repeat(ellipsis.length() + text.codePointCount(from, start))
            + "^".repeat(Math.max(1, carets));
    return new SourceLocation(name + ":" + number + ":" + column, name, number, column, excerpt);
  }

  /// Writes each control character as its code, so that none can act on a terminal.
  public static String escapeControls(String text) {
    return CONTROL
        .matcher(text)
        .replaceAll(found -> "\\\\x%02x".formatted((int) found.group().charAt(0)));
  }

  private static Message escapeControls(Message message) {
    return new Message(
        message.parts().stream()
            .map(part -> new Message.Part(part.setting(), escapeControls(part.text())))
            .toList());
  }

  /// Does the same with one sign for each, so that the carets below stay in line.
  private static String maskControls(String text) {
    return text.replace('\t', ' ').replaceAll("\\p{Cc}", "?");
  }
}
