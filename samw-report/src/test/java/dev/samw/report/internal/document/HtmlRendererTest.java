package dev.samw.report.internal.document;

import static dev.samw.report.internal.format.Html.el;
import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.Shape;
import dev.samw.internal.number.Shape.Dimension;
import dev.samw.internal.result.StopReason;
import java.util.List;
import org.junit.jupiter.api.Test;

class HtmlRendererTest {
  private static final String MARKUP = "</title><u a=\"&\">%s";
  private static final String ESCAPED = "&lt;/title&gt;&lt;u a=&quot;&amp;&quot;&gt;%s";

  @Test
  void escapesTheTextOfEveryBlock() {
    List<String> row = List.of(MARKUP, MARKUP);
    var arrays = new ArrayTable(MARKUP);
    arrays.add(MARKUP, Shape.SCALAR, "", _ -> MARKUP);
    arrays.add(
        MARKUP, new Shape(List.of(new Dimension("i", 1, List.of(MARKUP)))), MARKUP, _ -> MARKUP);
    for (Block block :
        List.of(
            new Block.Paragraph(Block.Style.BODY, Message.of(MARKUP)),
            new Block.Paragraph(Block.Style.ALERT, Message.setting("item", MARKUP)),
            new Block.Warnings(List.of(Message.of(MARKUP))),
            Block.Table.withHeadings("name", MARKUP, "l", List.of(row, row)),
            new Block.EstimateTable("name", MARKUP, List.of(MARKUP), 0.95, List.of(row)),
            new Block.SortableTable(row, List.of(row), 1, _ -> _ -> null),
            new Block.Reproduction(1, StopReason.DONE, null),
            arrays)) {
      assertThat(render(new Document("", "", null).add(block), MARKUP))
          .contains(ESCAPED)
          .doesNotContain("<u ");
    }
    assertThat(render(new Document(MARKUP, MARKUP, Message.of(MARKUP)), "samw"))
        .contains("<title>" + ESCAPED + "</title>", "<h1>" + ESCAPED + "</h1>")
        .doesNotContain("<u ");
  }

  @Test
  void omitsASectionWithNothingToShow() {
    var document =
        new Document("", "", null)
            .startSection("Empty")
            .addGraphic(_ -> null)
            .add(Block.Table.of("name", "Caption", "l", List.of()))
            .startSection("Drawn")
            .addGraphic(inputs -> el("p", inputs.format(Message.setting("seed", 7))));
    assertThat(render(document, "samw"))
        .contains("<section><h2>Drawn</h2><p>seed=7</p></section>")
        .doesNotContain("Empty", "Caption", "<script");
  }

  @Test
  void quotesTheWordsOfACommandButNotAPythonCall() {
    var document = new Document("", "", null).add(new Block.Reproduction(1, StopReason.DONE, null));
    assertThat(render(document, "samw", "it's.yaml"))
        .contains("<span>samw</span> <span>'it'\\''s.yaml'</span>");
    assertThat(render(document, "samw.solve(m, top=2)"))
        .contains("<span>samw.solve(m, top=2)</span>");
  }

  private static String render(Document document, String... command) {
    return HtmlRenderer.render(
        document, new PageInputs((name, value) -> name + "=" + value, List.of(command)));
  }
}
