package dev.samw.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/// A page of the manual, named by its path from the project's root.
record ManualPage(String name, String text) {
  private static final Pattern FENCE =
      Pattern.compile("^ *```(\\w*) ?(\\S*)\n(.*?)^ *```$", Pattern.DOTALL | Pattern.MULTILINE);
  private static final Pattern NAMING = Pattern.compile("# ([\\w/-]+\\.\\w+)\n");

  /// A fenced block.
  ///
  /// @param file the name under which the reader saves it, from its fence or its first line
  /// @param start where its body starts in the page
  record Block(String language, Optional<String> file, String body, int start) {
    /// Returns the commands of a `sh` or `console` block, and none for any other.
    List<ShellCommand> commands() {
      return switch (language) {
        case "sh" -> ShellCommand.inScript(body);
        case "console" -> ShellCommand.inTranscript(body);
        default -> List.of();
      };
    }

    /// Tells a model that can stand alone from a few lines of one.
    boolean isWholeModel() {
      return language.equals("yaml")
          && body.lines().anyMatch(line -> line.matches("(minimize|maximize):.*"));
    }
  }

  static List<ManualPage> all() throws IOException {
    List<ManualPage> pages = new ArrayList<>();
    for (String directory : List.of("", "docs", "examples")) {
      try (Stream<Path> files = Files.list(Run.ROOT.resolve(directory))) {
        for (Path file : files.filter(f -> f.toString().endsWith(".md")).sorted().toList()) {
          String name = Run.ROOT.relativize(file).toString().replace('\\', '/');
          pages.add(new ManualPage(name, Files.readString(file)));
        }
      }
    }
    return pages;
  }

  Path path() {
    return Run.ROOT.resolve(name);
  }

  List<Block> blocks() {
    return FENCE.matcher(text).results().map(ManualPage::block).toList();
  }

  /// Returns the text outside the blocks.
  String prose() {
    return FENCE.matcher(text).replaceAll("");
  }

  private static Block block(MatchResult fence) {
    String body = fence.group(3);
    var naming = NAMING.matcher(body);
    String file = naming.lookingAt() ? naming.group(1) : fence.group(2);
    return new Block(
        fence.group(1), Optional.of(file).filter(name -> !name.isEmpty()), body, fence.start(3));
  }

  @Override
  public String toString() {
    return name;
  }
}
