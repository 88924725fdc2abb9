package dev.samw.app.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ConstantGridTest {
  @Test
  void requiresStepForDecimalEnds() {
    assertThatThrownBy(() -> ConstantGrid.listCases(List.of("w=0.0..2.0"), Set.of()))
        .hasMessageContaining("a decimal end and no step")
        .hasMessageContaining("'w=0.0..2.0 step 0.5'");
    assertThat(ConstantGrid.listCases(List.of("w=0.0..2.0 step 0.5"), Set.of())).hasSize(5);
    assertThat(ConstantGrid.listCases(List.of("w=0..2"), Set.of())).hasSize(3);
  }
}
