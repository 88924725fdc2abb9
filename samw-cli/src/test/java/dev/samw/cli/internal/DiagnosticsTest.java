package dev.samw.cli.internal;

import static dev.samw.cli.internal.Run.samw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.samw.Diagnostic;
import dev.samw.InvalidInputException;
import dev.samw.Solver;
import dev.samw.model.ModelFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/// One error, as a user of the command, a program and a Java caller each receive it.
class DiagnosticsTest {
  private static final Path INVENTORY = Run.example("inventory");

  @Test
  void eachFrontEndFormatsASettingInItsSyntax() {
    assertThat(samw("solve", INVENTORY, "--method", "equal", "--first-paths", 9).error())
        .startsWith("--first-paths has no effect on --method equal. Leave it out");

    JsonNode json = errors("solve", INVENTORY, "--method", "equal", "--first-paths", 9).get(0);
    assertThat(json.get("code").asString()).isEqualTo("unused-setting");
    assertThat(json.get("cause").asString())
        .isEqualTo("--first-paths has no effect on --method equal.");
    assertThat(json.get("remedy").asString()).startsWith("Leave it out");
    assertThat(json.get("settings").toString()).isEqualTo("[\"first-paths\",\"method\"]");

    Diagnostic java =
        thrownBy(() -> Solver.equal().firstPaths(9).solve(ModelFile.at(INVENTORY).problem()))
            .get(0);
    assertThat(java.code()).isEqualTo("unused-setting");
    assertThat(java.cause()).isEqualTo("firstPaths() has no effect on Solver.equal().");
    assertThat(java.settings()).containsExactly("first-paths", "method");
  }

  @Test
  void eachModelErrorHasItsLocationAndUnchangedUserText(@TempDir Path directory)
      throws IOException {
    Path file =
        Files.writeString(
            directory.resolve("a--seed 3.yaml"),
            "policy: {x: 0..3}\nlet: {y: 5--beta}\nminimize: x + y + z\nhorizon: 1\n");
    assertThat(samw("check", file).error()).contains("a--seed 3.yaml:2:13", "5--beta");

    JsonNode json = errors("check", file);
    assertThat(json).hasSize(2);
    assertThat(json.at("/0/code").asString()).isEqualTo("unknown-name");
    assertThat(json.at("/0/place/file").asString()).isEqualTo(file.toString());
    assertThat(json.at("/0/place/line").asInt()).isEqualTo(2);
    assertThat(json.at("/0/place/column").asInt()).isEqualTo(13);
    assertThat(json.at("/0/message").asString()).contains("5--beta");

    List<Diagnostic> java = thrownBy(() -> ModelFile.at(file).problem());
    assertThat(java).map(error -> error.line().orElseThrow()).containsExactly(2, 3);
    assertThat(java.get(0).toString()).contains("a--seed 3.yaml:2:13", "5--beta");
  }

  @Test
  void aCommandLineThatCannotBeReadIsReportedInJsonToo() {
    assertThat(errors("solve", INVENTORY, "--sede", 1).at("/0/code").asString()).isEqualTo("usage");
    assertThat(errors("solve", INVENTORY, "--method", "x").at("/0/code").asString())
        .isEqualTo("invalid-setting");
    assertThat(errors("solve", "absent.yaml").at("/0/code").asString())
        .isEqualTo("unreadable-file");
  }

  private static JsonNode errors(Object... args) {
    return Run.parse(samw(List.of(args), "--json-errors").error());
  }

  private static List<Diagnostic> thrownBy(ThrowingCallable call) {
    return catchThrowableOfType(InvalidInputException.class, call).diagnostics();
  }
}
