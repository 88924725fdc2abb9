package dev.samw.model.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.model.internal.checked.Origin;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/// Earlier releases keyed a checkpoint on the fingerprint, so it resumes where the two are equal.
class CheckpointKeyTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "minimize: 7% - x | false",
        "minimize: 7% + x | false",
        "minimize: (7%) - x + 7 % -2; name: 5% - off | true",
        "minimize: x; subject_to: [total(x) < 2] | false",
        "minimize: x; subject_to: [total(x) <= 2] | true",
        "minimize: x; random: {a: poisson(1), b: poisson(1)}; correlation: [[a, b, 0.5]] | false",
        "minimize: x; random: {a: gamma(1, 1), b: poisson(1)}; correlation: [[a, b, 0.5]] | true",
        "sets: {i: [a, b], j: [b, a]}; let: {\"c[i]\": x * i}; minimize: sum(c[j] * j for j) | false",
        "sets: {i: [a, b], j: [a, b]}; let: {\"c[i]\": x * i}; minimize: sum(c[j] * j for j) | true"
      })
  void differsFromTheFingerprintOnlyWhereTheMeaningWasCorrected(String lines, boolean resumes) {
    String text = "horizon: 1\npolicy: {x: 0..3}\n" + lines.replace("; ", "\n");
    Origin origin = ModelLoader.parse("m.yaml", text, Map.of()).origin();
    assertThat(origin.formatCheckpointKey().equals(origin.fingerprint())).isEqualTo(resumes);
  }
}
