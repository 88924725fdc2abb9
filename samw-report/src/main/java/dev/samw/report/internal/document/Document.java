package dev.samw.report.internal.document;

import dev.samw.internal.diagnostic.Message;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/// The content of a report, in reading order and in no particular medium.
public final class Document {
  private final String category;
  private final String title;
  private final @Nullable Message alert;
  private final List<Section> sections = new ArrayList<>();

  /// @param heading empty for the first section. Only a page shows it
  record Section(String heading, List<Block> blocks) {}

  /// Starts a document with one section, which has no heading.
  ///
  /// @param category the kind of result, which a page shows above `title`
  /// @param alert what must be read before anything else, or null
  public Document(String category, String title, @Nullable Message alert) {
    this.category = category;
    this.title = title;
    this.alert = alert;
    startSection("");
  }

  public Document startSection(String heading) {
    sections.add(new Section(heading, new ArrayList<>()));
    return this;
  }

  /// Appends `block` to the last section.
  public Document add(Block block) {
    sections.getLast().blocks().add(block);
    return this;
  }

  /// Appends a paragraph. [Message#of] joins `parts`, here and in the next two methods.
  public Document addParagraph(Object... parts) {
    return add(new Block.Paragraph(Block.Style.BODY, Message.of(parts)));
  }

  public Document addAnswer(Object... parts) {
    return add(new Block.Paragraph(Block.Style.ANSWER, Message.of(parts)));
  }

  public Document addAlert(Object... parts) {
    return add(new Block.Paragraph(Block.Style.ALERT, Message.of(parts)));
  }

  public Document addGraphic(Block.Graphic graphic) {
    return add(graphic);
  }

  String category() {
    return category;
  }

  String title() {
    return title;
  }

  @Nullable Message alert() {
    return alert;
  }

  List<Section> sections() {
    return sections;
  }
}
