package dev.samw.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.samw.cli.internal.ManualPage.Block;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/// Checks all in the manual that needs no simulation. [WalkthroughTest] runs the rest.
class ManualTest {
  private static final String PAGES = "dev.samw.cli.internal.ManualPage#all";
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)#?([^)]*)\\)");
  private static final Pattern CODE = Pattern.compile("`([^`\n]+)`");
  private static final Pattern FLAG = Pattern.compile("(?<![\\w-])--[a-z][a-z-]*");
  private static final Pattern CALL = Pattern.compile("(?:\\S*/)?samw ([a-z]+)\\b.*");

  /// Programs of others, which the manual may call and the tests do not.
  private static final Set<String> TOOLS = Set.of("mvn", "pip", "source");

  /// The flags of Java and of Spark that the manual names alone.
  private static final Set<String> FOREIGN_FLAGS = Set.of("--add-modules", "--conf");

  private static final Map<String, CommandLine> COMMANDS = ShellCommand.parser().getSubcommands();

  @ParameterizedTest
  @MethodSource(PAGES)
  void everyBlockIsOfAKindThatIsTested(ManualPage page) throws IOException {
    assertThat(page.prose()).as("%s", page).doesNotContain("```");
    for (Block block : page.blocks()) {
      String location = page + ":\n" + block.body();
      switch (block.language()) {
        case "sh" -> block.commands().forEach(command -> assertWellFormed(page, command));
        case "console" ->
            assertThat(block.commands())
                .as(location)
                .isNotEmpty()
                .allMatch(ShellCommand::isRunnable);
        case "json" ->
            Run.parse(block.body().startsWith("\"") ? "{" + block.body() + "}" : block.body());
        case "yaml", "python", "java" ->
            assertThat(runsByItself(block) || isExcerpt(block))
                .as("%sis neither a whole file nor lines of one that is tested", location)
                .isTrue();
        // The Python package's tests run its transcripts.
        default ->
            assertThat(block.language())
                .as(location)
                .isIn("pycon", "csv", "text", "xml", "mermaid");
      }
    }
  }

  private static void assertWellFormed(ManualPage page, ShellCommand command) {
    String location = page + ": " + command.typed();
    String program = command.words().get(0);
    if (!command.arguments().isEmpty()) {
      assertThatCode(() -> ShellCommand.parser().parseArgs(Run.words(command.arguments())))
          .as(location)
          .doesNotThrowAnyException();
    } else if (!TOOLS.contains(program)) {
      assertThat(Run.ROOT.resolve(program)).as(location).isExecutable();
    }
  }

  private static boolean runsByItself(Block block) {
    return block.file().map(name -> !name.startsWith("examples/")).orElse(block.isWholeModel());
  }

  /// Tells whether one example, test or whole block has all the lines of this one.
  private static boolean isExcerpt(Block block) throws IOException {
    boolean yaml = block.language().equals("yaml");
    String ending = block.language().equals("python") ? ".py" : "." + block.language();
    List<String> sources = new ArrayList<>();
    for (String directory :
        List.of(
            "examples",
            "samw-core/src/test",
            "samw-model/src/test",
            "samw-spark/src/test",
            "samw-cli/src/test")) {
      try (Stream<Path> files = Files.walk(Run.ROOT.resolve(directory))) {
        for (Path file : files.filter(f -> f.toString().endsWith(ending)).toList()) {
          if (!yaml || directory.equals("examples")) {
            sources.add(Files.readString(file));
          }
        }
      }
    }
    for (ManualPage page : ManualPage.all()) {
      page.blocks().stream()
          .filter(ManualTest::runsByItself)
          .map(Block::body)
          .forEach(sources::add);
    }
    List<String> parts =
        yaml
            ? block.body().lines().map(line -> squeezed(line.replaceFirst("#.*", ""))).toList()
            : List.of(squeezed(block.body()));
    return sources.stream()
        .map(ManualTest::squeezed)
        .anyMatch(source -> parts.stream().allMatch(source::contains));
  }

  private static String squeezed(String code) {
    return code.replaceAll("\\s+", "");
  }

  @ParameterizedTest
  @MethodSource(PAGES)
  void everyCommandAndFlagInASentenceExists(ManualPage page) {
    Set<String> known = new HashSet<>(FOREIGN_FLAGS);
    known.addAll(ShellCommand.parser().getCommandSpec().optionsMap().keySet());
    COMMANDS.values().forEach(command -> known.addAll(flags(command)));
    for (MatchResult span : CODE.matcher(page.prose()).results().toList()) {
      String code = span.group(1);
      List<String> flags = flagsIn(code);
      var call = CALL.matcher(code);
      if (call.matches()) {
        assertThat(COMMANDS).as("%s: %s", page, code).containsKey(call.group(1));
        assertThat(flags).as("%s: %s", page, code).isSubsetOf(flags(COMMANDS.get(call.group(1))));
      } else if (code.startsWith("--") || COMMANDS.containsKey(code.split(" ", -1)[0])) {
        assertThat(flags).as("%s: %s", page, code).isSubsetOf(known);
      }
    }
  }

  @Test
  void everyCommandAndFlagIsDocumentedAndHasHelp() throws IOException {
    String commands = Files.readString(Run.ROOT.resolve("docs/commands.md"));
    for (var entry : COMMANDS.entrySet()) {
      String name = entry.getKey();
      CommandLine command = entry.getValue();
      assertThat(commands).contains("`samw " + name);
      String help = Run.samw(name, "--help").text();
      Path page = Run.ROOT.resolve("docs/" + name + ".md");
      String manual = commands + (Files.exists(page) ? Files.readString(page) : "");
      List<String> flags =
          command.getCommandSpec().options().stream()
              .filter(option -> !option.hidden())
              .map(option -> option.longestName())
              .toList();
      assertThat(help).contains(flags);
      assertThat(flags)
          .as("the flags of %s that the manual lacks", name)
          .filteredOn(flag -> !flagsIn(manual).contains(flag))
          .isEmpty();
    }
  }

  private static List<String> flagsIn(String text) {
    return FLAG.matcher(text).results().map(MatchResult::group).toList();
  }

  private static Set<String> flags(CommandLine command) {
    return command.getCommandSpec().optionsMap().keySet();
  }

  @Test
  void theIndexListsEveryPage() throws IOException {
    String index = Files.readString(Run.ROOT.resolve("docs/README.md"));
    assertThat(ManualPage.all().stream().map(ManualPage::name))
        .filteredOn(name -> name.startsWith("docs/") && !name.equals("docs/README.md"))
        .allSatisfy(name -> assertThat(index).contains("(" + name.replace("docs/", "") + ")"));
  }

  @ParameterizedTest
  @MethodSource(PAGES)
  void everyLinkHasATarget(ManualPage page) throws IOException {
    List<String> broken = new ArrayList<>();
    for (MatchResult link : LINK.matcher(page.prose()).results().toList()) {
      Path target =
          link.group(1).isEmpty() ? page.path() : page.path().resolveSibling(link.group(1));
      if (!Files.exists(target) || !(link.group(2).isEmpty() || has(target, link.group(2)))) {
        broken.add(link.group());
      }
    }
    assertThat(broken).as("%s", page).isEmpty();
  }

  private static boolean has(Path page, String anchor) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(line -> line.replaceAll("^#+ |[^\\w -]", "").replace(' ', '-'))
        .anyMatch(anchor::equalsIgnoreCase);
  }
}
