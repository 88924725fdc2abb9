package dev.samw.model.internal.source;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class DiagnosticCollectorTest {
  private final DiagnosticCollector diagnostics =
      new DiagnosticCollector(ModelSource.of("m.yaml", "minimize: a + b"));

  @Test
  void anOmittedPartIsAnErrorThoughNoneWasRecorded() {
    diagnostics.markOmitted(new Span(14, 15));
    assertThatThrownBy(diagnostics::throwIfAny).hasMessageStartingWith("m.yaml:1:15: this has no");
  }

  @Test
  void aRecordedErrorExplainsAnOmittedPart() {
    diagnostics.markOmitted(new Span(14, 15));
    diagnostics.add(new Span(10, 11), "wrong.", "Mend it.");
    assertThatThrownBy(diagnostics::throwIfAny).hasMessageNotContaining("this has no");
  }
}
