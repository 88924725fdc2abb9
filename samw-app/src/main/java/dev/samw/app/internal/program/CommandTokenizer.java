package dev.samw.app.internal.program;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/// Splits a command at spaces. Quotes keep words together, and nothing else is special.
public final class CommandTokenizer {
  private CommandTokenizer() {}

  /// Returns the existing files that `words` name, as a word or after the `=` in one.
  public static List<Path> listFiles(List<String> words) {
    // Unlike a Path, a File accepts any text.
    return words.stream()
        .flatMap(word -> Stream.of(word, word.substring(word.indexOf('=') + 1)))
        .distinct()
        .map(File::new)
        .filter(File::isFile)
        .map(File::toPath)
        .toList();
  }

  public static List<String> split(String command) {
    var words = new ArrayList<String>();
    var word = new StringBuilder();
    boolean inWord = false;
    char quote = 0;
    for (int i = 0; i < command.length(); i++) {
      char c = command.charAt(i);
      if (quote == 0 && Character.isWhitespace(c)) {
        if (inWord) {
          words.add(word.toString());
          word.setLength(0);
        }
        inWord = false;
        continue;
      }
      inWord = true;
      if (quote == 0 && (c == '"' || c == '\'')) {
        quote = c;
      } else if (quote != 0 && c == quote) {
        quote = 0;
      } else {
        word.append(c);
      }
    }
    if (quote != 0) {
      throw DiagnosticMessage.of(
              Code.USAGE, Message.setting("exec"), ": a ", quote, " is never closed in: ", command)
          .withRemedy("Close it, or put it inside quotes of the other kind.")
          .toException();
    }
    if (inWord) {
      words.add(word.toString());
    }
    if (words.isEmpty() || words.getFirst().isEmpty()) {
      throw DiagnosticMessage.of(Code.USAGE, Message.setting("exec"), " needs a command.")
          .withRemedy("Give one, such as ", Message.setting("exec", "'python3 sim.py'"), ".")
          .toException();
    }
    return List.copyOf(words);
  }
}
