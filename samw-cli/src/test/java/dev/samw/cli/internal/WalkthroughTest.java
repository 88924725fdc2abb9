package dev.samw.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.cli.internal.ManualPage.Block;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/// Follows each page of the manual as a reader would, in a directory that has the examples: saves
/// its files, checks its models, runs its commands, and compares their output with the page's.
/// CONTRIBUTING.md says how each kind of block is treated.
class WalkthroughTest {
  /// Whether to put the real output into the pages, instead of comparing it.
  private static final boolean REWRITE = Boolean.getBoolean("samw.manual.rewrite");

  /// A regular expression for a part of the names of the pages to follow.
  private static final Pattern PAGES = Pattern.compile(System.getProperty("samw.manual.pages", ""));

  private static final Set<String> QUICK = Set.of("README.md");
  private static final Set<String> SEARCHES = Set.of("solve", "compare", "learn");
  private static final Pattern FILE =
      Pattern.compile("(?<=^| )(?!/)[\\w./-]+\\.(yaml|json|csv|xlsx|html|py|checkpoint)(?=$| )");
  private static final Pattern SECONDS = Pattern.compile("\\s[\\d.]+\\ss\\.\n");
  private static final String MORE = "...\n";

  @TempDir Path directory;

  static Stream<ManualPage> pages() throws IOException {
    return ManualPage.all().stream().filter(page -> PAGES.matcher(page.name()).find());
  }

  static Stream<ManualPage> quickPages() throws IOException {
    return pages().filter(page -> QUICK.contains(page.name()));
  }

  static Stream<ManualPage> slowPages() throws IOException {
    return pages().filter(page -> !QUICK.contains(page.name()));
  }

  @BeforeEach
  void copyExamples() throws IOException {
    try (Stream<Path> files = Files.walk(Run.ROOT.resolve("examples"), 2)) {
      for (Path file : files.toList()) {
        Files.copy(file, directory.resolve(Run.ROOT.relativize(file).toString()));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void modelsPassTheirTrialRun(ManualPage page) throws IOException {
    for (Block block : page.blocks()) {
      Path file = save(block);
      if (block.isWholeModel()) {
        assertThat(Run.samw("check", file).err()).as("%s:\n%s", page, block.body()).isEmpty();
      }
    }
  }

  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource("quickPages")
  void commandsPrintWhatAQuickPageShows(ManualPage page) throws IOException {
    follow(page);
  }

  @Tag("reference")
  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource("slowPages")
  void commandsPrintWhatASlowPageShows(ManualPage page) throws IOException {
    follow(page);
  }

  private void follow(ManualPage page) throws IOException {
    var rewritten = new StringBuilder();
    int copied = 0;
    String json = "";
    for (Block block : page.blocks()) {
      if (block.language().equals("json") && !json.isEmpty()) {
        assertThat(fields(Run.parse(block.body())))
            .as("%s", page)
            .isEqualTo(fields(Run.parse(json)));
      }
      json = "";
      save(block);
      var transcript = new StringBuilder();
      for (ShellCommand command : block.commands()) {
        if (command.isRunnable()) {
          String printed = run(page, command);
          json = command.arguments().contains("--json") ? printed : "";
          if (command.shown().isPresent()) {
            transcript.append(command.typed()).append(outputToShow(page, command, printed));
          }
        }
      }
      if (!transcript.isEmpty()) {
        rewritten.append(page.text(), copied, block.start()).append(transcript);
        copied = block.start() + block.body().length();
      }
    }
    String text = rewritten + page.text().substring(copied);
    if (REWRITE && !text.equals(page.text())) {
      Files.writeString(page.path(), text);
    }
  }

  /// Saves a block, unless it shows an example: the example itself must give the page's output.
  private Path save(Block block) throws IOException {
    String name = block.file().orElse("unnamed.yaml");
    Path file = directory.resolve(name);
    return name.startsWith("examples/") ? file : Files.writeString(file, block.body());
  }

  /// Runs a command as if from the directory, and returns what it shows on the terminal.
  private String run(ManualPage page, ShellCommand command) throws IOException {
    String here = directory + "/";
    List<String> words = new ArrayList<>();
    for (String word : command.arguments()) {
      words.add(FILE.matcher(word).replaceAll(Matcher.quoteReplacement(here) + "$0"));
    }
    if (command.shown().isEmpty()) {
      words.addAll(shortening(command));
    }
    Run run = Run.samw(words);
    assertThat(run.exit()).as("%s: %s%s", page, command.typed(), run.err()).isZero();
    if (command.redirection().isPresent()) {
      Files.writeString(directory.resolve(command.redirection().get()), run.out());
      return "";
    }
    return run.out().replace(here, "");
  }

  /// Cuts a long search short, where nothing but its success is looked at.
  private static List<String> shortening(ShellCommand command) {
    List<String> arguments = command.arguments();
    if (!SEARCHES.contains(arguments.get(0))
        || arguments.contains("--time-limit")
        || arguments.contains("--json")) {
      return List.of();
    }
    // A saved result must have a policy for the next command, also on a busy machine.
    boolean saved = arguments.contains("--out") || command.redirection().isPresent();
    return List.of("--time-limit", saved ? "8s" : "2s");
  }

  /// Returns the page's output if it is still true. Otherwise fails, or returns the new one.
  private static String outputToShow(ManualPage page, ShellCommand command, String printed) {
    String shown = command.shown().orElseThrow();
    String real =
        shown.endsWith(MORE) ? firstParagraphs(printed, paragraphs(shown).size()) : printed;
    if (REWRITE && !withoutSeconds(real).equals(withoutSeconds(shown))) {
      return real;
    }
    assertThat(withoutSeconds(real))
        .as("%s: %s(-Dsamw.manual.rewrite=true updates the page)", page, command.typed())
        .isEqualTo(withoutSeconds(shown));
    return shown;
  }

  private static List<String> paragraphs(String output) {
    return List.of(output.split("(?<=\n)\n", -1));
  }

  private static String firstParagraphs(String output, int count) {
    List<String> all = paragraphs(output);
    return all.size() <= count ? output : String.join("\n", all.subList(0, count)) + MORE;
  }

  private static String withoutSeconds(String output) {
    return SECONDS.matcher(output).replaceAll("\n");
  }

  private static List<String> fields(JsonNode json) {
    var names = new ArrayList<String>();
    for (var field : json.properties()) {
      names.add(field.getKey() + fields(field.getValue()));
    }
    return names;
  }
}
