package dev.samw.report.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CliSettingFormatterTest {
  private static String formatState(String value) {
    return CliSettingFormatter.INSTANCE.format("state", value);
  }

  @Test
  void quotesAValueWithShellOperatorsOnce() {
    assertThat(formatState("stock=3")).isEqualTo("--state stock=3");
    assertThat(formatState("ever(x < 0)=1")).isEqualTo("--state 'ever(x < 0)=1'");
    assertThat(formatState("'total(a)=1'")).isEqualTo("--state 'total(a)=1'");
    assertThat(formatState("total(a['b'])=1")).isEqualTo("--state 'total(a['\\''b'\\''])=1'");
  }
}
