package dev.samw.report.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class CsvRowWriterTest {
  @Test
  void textStaysTextAndNumbersStayNumbers() {
    var out = new StringWriter();
    var rows = new CsvRowWriter(out, List.of("item", "order"));
    rows.addText("=1+1").addNumber(-3).endRow();
    rows.addText(" @x").addNumber(0.1).endRow();
    rows.addText("007").addText("").endRow();
    rows.addText("a;=b").addNumber(Double.NaN).endRow();
    rows.addText("nut, \"big\"").addNumber(1.5e-9).endRow();
    assertThat(out.toString())
        .isEqualTo(
            """
            item,order
            "'=1+1",-3
            "' @x",0.1
            "007",
            "a;=b",
            "nut, ""big\""",1.5e-9
            """);
  }
}
