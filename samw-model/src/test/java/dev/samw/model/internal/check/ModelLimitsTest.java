package dev.samw.model.internal.check;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.samw.InvalidInputException;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Restart;
import dev.samw.model.internal.interpret.Interpreter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/// Input that is huge or mangled gets a message, and never another kind of exception.
class ModelLimitsTest {
  private static final String HEAD = "horizon: 2\nminimize: ";

  private static void assertRejected(String text, String message) {
    assertThatThrownBy(() -> ModelLoader.parse(text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  private static String numbered(String line, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> line.replace("#", Integer.toString(i)))
        .collect(joining("\n", "\n", "\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(|)",
        "abs(|)",
        "-|''",
        "'not '|''",
        "t+|''",
        "t^|''",
        "'t or '|''",
        "[0,1][|]",
        "max(t,|)"
      })
  void expressionsWorkUpToTheLimitAndAreRejectedPastIt(String before, String after)
      throws IOException, ClassNotFoundException {
    CheckedModel deep =
        ModelLoader.parse(HEAD + '"' + before.repeat(498) + "t" + after.repeat(498) + '"');
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(Restart.fromState(deep, 0, Map.of(), Map.of()));
    }
    try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      assertThat(((CheckedModel) in.readObject()).objective().walk())
          .hasSameSizeAs(deep.objective().walk());
    }
    String endless = HEAD + '"' + before.repeat(20_000) + "t" + after.repeat(20_000) + '"';
    assertThatThrownBy(() -> ModelLoader.parse(endless))
        .hasMessageContaining("limit of 500")
        .message()
        .hasSizeLessThan(1000);
  }

  @Test
  void otherLimitsAreNamed(@TempDir Path directory) throws IOException {
    assertRejected(HEAD + "max(" + "t,".repeat(20_000) + "t)", "limit of 500");
    assertRejected(HEAD + "t" + "[0]".repeat(20_000), "limit of 500");
    assertRejected(HEAD + "[".repeat(100_000), "limit of 20 levels");
    assertRejected("a:\n" + "- ".repeat(100_000), "limit of 20 levels");
    assertRejected(
        HEAD + "&a 1\nlet:" + numbered("  x#: *a", 101), "aliases than the limit of 100");
    String doubling =
        IntStream.range(0, 40)
            .mapToObj(i -> "\nx%s: &x%s [*x%s, *x%s]".formatted(i + 1, i + 1, i, i))
            .collect(joining());
    assertRejected(HEAD + "&x0 1" + doubling, "aliases written out");
    assertRejected(HEAD + "&a [*a]", "no finished value");
    assertRejected(HEAD + "0\npolicy:" + numbered("  x#: 1..4000000", 50), "limit of 10,000,000");
    assertRejected(
        "horizon: 1e6\nminimize: 0\npolicy:" + numbered("  x#[t]: 0..1", 5000),
        "limit of 10,000,000");
    assertRejected(HEAD + "0\nlet:" + numbered("  x#: y#", 5000), "more errors than these 100");
    Path large = Files.write(directory.resolve("large.yaml"), new byte[4_000_001]);
    assertThatThrownBy(() -> ModelLoader.load(large, Map.of()))
        .hasMessageContaining("limit of 4,000,000 bytes");
  }

  @Test
  void aLongListIsFine() {
    String model = HEAD + "x[99999]\nconstants:\n  x: [" + "1, ".repeat(99_999) + "7]";
    assertThat(new Interpreter(ModelLoader.parse(model)).trace(new double[0], 1, 0).value())
        .isEqualTo(14);
  }

  @Tag("reference")
  @Test
  void aMangledExampleLoadsOrGetsALocatedMessage() throws IOException {
    List<String> fragments =
        List.of(
            "", " ", "\n", "\t", ":", ": ", ",", "(", ")", "[", "]", "{", "}", "\"", "'", "..", "-",
            "- ", "*", "&a ", "!", "|", ">", "? ", "#", "%", "\\", "\\x", "t", "0", "1e308*9", "🙂",
            "lag(", "---\n", "\u0000", "\u0085", "horizon", "/0", "[t]", "=");
    Path examples = Path.of(System.getProperty("samw.root"), "examples");
    List<String> texts =
        List.of(
            Files.readString(examples.resolve("inventory.yaml")),
            Files.readString(examples.resolve("lead-time.yaml")),
            "{horizon: 2, constants: {a: [1, min(2, 3)]}, policy: {\"S[t % 2]\": a}, where: S > 0,\n"
                + "random: {d: \"choice(a, a)\", e: seasonal(a, 2)}, maximize: \"a[t] / d\", track: [d]}");
    SplittableRandom random = new SplittableRandom(1);
    int loaded = 0;
    for (int trial = 0; trial < Integer.getInteger("samw.trials", 3000); trial++) {
      StringBuilder text = new StringBuilder(texts.get(trial % texts.size()));
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        text.replace(at, at + random.nextInt(4), fragments.get(random.nextInt(fragments.size())));
      }
      try {
        ModelLoader.parse(text.toString());
        loaded++;
      } catch (InvalidInputException e) {
        assertThat(e.getMessage()).as("%s", text).containsPattern("^model.yaml:\\d+:\\d+: ");
      } catch (RuntimeException e) {
        throw new AssertionError(text.toString(), e);
      }
    }
    assertThat(loaded).isPositive();
  }
}
