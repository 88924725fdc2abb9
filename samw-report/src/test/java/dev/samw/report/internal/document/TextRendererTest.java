package dev.samw.report.internal.document;

import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.diagnostic.SettingFormatter;
import dev.samw.internal.number.Shape;
import dev.samw.internal.number.Shape.Dimension;
import dev.samw.report.internal.format.CliSettingFormatter;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class TextRendererTest {
  private static final SettingFormatter KEYWORDS = (name, value) -> name + "=" + value;

  @Test
  void putsTheAlertFirstAndABlankLineBetweenBlocks() {
    var document =
        new Document("Category", "Title", Message.of("Alert."))
            .addAnswer("Answer.")
            .startSection("Heading")
            .add(new Block.Warnings(List.of(Message.of("One."), Message.of("Two."))));
    assertThat(render(document))
        .isEqualTo("Alert.\n\nTitle\n\nAnswer.\n\nWarning: One.\n\nWarning: Two.\n");
  }

  @Test
  void omitsEmptyTablesAndNeverDrawsAGraphic() {
    var document =
        createDocument()
            .add(Block.Table.withHeadings("name", "Caption", "l", List.of(List.of("Heading"))))
            .add(new ArrayTable("Caption"))
            .add(new Block.Warnings(List.of()))
            .addGraphic(_ -> {
              throw new AssertionError("A terminal shows no graphic");
            });
    assertThat(render(document)).isEqualTo("Title\n");
  }

  // With a space, "paths=9" ends the line at column 80, where "--paths 9" needs 82.
  @Test
  void formatsSettingsBeforeWrappingAndLeavesOtherFlagsAlone() {
    String text = "--paths " + "x".repeat(64);
    var document = createDocument().addParagraph(text, " ", Message.setting("paths", 9));
    assertThat(render(document)).isEqualTo("Title\n\n" + text + " paths=9\n");
    assertThat(TextRenderer.render(document, CliSettingFormatter.INSTANCE))
        .isEqualTo("Title\n\n" + text + " --paths\n9\n");
  }

  @Test
  void alignsCellsAndRemovesControlCharacters() {
    List<List<String>> rows = List.of(List.of("Item", "N"), List.of("a\u001b[2Jb", "100"));
    assertThat(
            render(createDocument().add(Block.Table.withHeadings("name", "Caption", "lr", rows))))
        .isEqualTo("Title\n\nCaption:\n  Item      N\n  a [2Jb  100\n");
  }

  @Test
  void countsTheEstimatesBeyondThirty() {
    var rows = Collections.nCopies(32, List.of("wait", "2", "1 to 3"));
    var table = new Block.EstimateTable("name", "", List.of("Name", "Mean"), 0.95, rows);
    assertThat(render(createDocument().add(table)))
        .isEqualTo(
            "Title\n\n" + "  wait  2  (1 to 3)\n".repeat(30) + "  and 2 more, which json= lists\n");
  }

  // The name takes 3 columns and each cell 12, so 6 cells fit in 80.
  @Test
  void splitsAnArrayThatIsWiderThanTheScreen() {
    var table = new ArrayTable("");
    table.add("S", new Shape(List.of(new Dimension("t", 7, List.of()))), "t", i -> "123456789" + i);
    assertThat(render(createDocument().add(table)).lines().skip(2))
        .containsExactly(
            "  t           0           1           2           3           4           5",
            "  S  1234567890  1234567891  1234567892  1234567893  1234567894  1234567895",
            "",
            "  t           6",
            "  S  1234567896");
  }

  private static Document createDocument() {
    return new Document("Category", "Title", null);
  }

  private static String render(Document document) {
    return TextRenderer.render(document, KEYWORDS);
  }
}
