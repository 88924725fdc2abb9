package dev.samw.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.cli.internal.terminal.Terminal;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class TerminalTest {
  @Test
  void onlyATerminalGetsABarAndItIsErasedBeforeTheResult() throws InterruptedException {
    var log = new StringWriter();
    var screen = new StringWriter();
    var redirected = new Terminal(log, log, false, true);
    var terminal = new Terminal(screen, screen, true, true);
    while (screen.toString().isEmpty()) {
      Thread.sleep(50);
      terminal.showProgress("round 2", 0.25);
    }
    redirected.showProgress("round 2", 0.25);
    terminal.printOutput("result");
    terminal.showWarnings(List.of("already in the result"), true);
    assertThat(screen.toString()).matches("\r\\[#{5}\\.{15}] 25%  round 2\r {35,}\rresult");
    assertThat(log).hasToString("");
  }
}
