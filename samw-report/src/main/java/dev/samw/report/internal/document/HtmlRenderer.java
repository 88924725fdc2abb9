package dev.samw.report.internal.document;

import static dev.samw.report.internal.format.Html.el;

import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.result.StopReason;
import dev.samw.model.internal.checked.Model;
import dev.samw.report.internal.format.Html;
import dev.samw.report.internal.format.HtmlTable;
import dev.samw.report.internal.format.TextFormat;
import dev.samw.report.internal.format.Widgets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/// Renders a document as the body of an [HtmlPage]. A section with nothing to show is omitted.
public final class HtmlRenderer {
  private static final int MAX_TITLE_LENGTH = 300;
  private static final int MAX_LISTING_LENGTH = 100_000;
  private static final int MAX_WARNINGS = 30;

  private final PageInputs inputs;
  private boolean needsScript;

  private HtmlRenderer(PageInputs inputs) {
    this.inputs = inputs;
  }

  public static String render(Document document, PageInputs inputs) {
    var renderer = new HtmlRenderer(inputs);
    String title = TextFormat.truncate(document.title(), MAX_TITLE_LENGTH);
    var body = new ArrayList<>(List.of(el("p.kicker", document.category()), el("h1", title)));
    Message alert = document.alert();
    if (alert != null) {
      body.add(Widgets.createWarning(inputs.format(alert)));
    }
    for (Document.Section section : document.sections()) {
      Html content = Html.of(section.blocks().stream().map(renderer::render).toList());
      if (!content.markup().isEmpty()) {
        String heading = section.heading();
        body.add(el("section", heading.isEmpty() ? null : el("h2", heading), content));
      }
    }
    return HtmlPage.assemble(title, body, renderer.needsScript);
  }

  private Html render(Block block) {
    return switch (block) {
      case Block.Paragraph(var style, var text) ->
          switch (style) {
            case BODY -> el("p", inputs.format(text));
            case ANSWER -> el("p.answer", inputs.format(text));
            case ALERT -> Widgets.createWarning(inputs.format(text));
          };
      case Block.Warnings(var warnings) ->
          Html.of(
              warnings.stream()
                  .limit(MAX_WARNINGS)
                  .map(inputs::format)
                  .map(Widgets::createWarning)
                  .toList(),
              renderOmitted(warnings.size() - MAX_WARNINGS));
      case Block.Table table ->
          addCaption(
              table.caption(),
              HtmlTable.of(table.name(), table.headings(), table.rows()),
              table.omittedCount());
      case Block.EstimateTable table -> renderEstimates(table);
      case Block.SortableTable table -> {
        needsScript = true;
        yield SortableTableHtml.render(table, inputs);
      }
      case ArrayTable table ->
          addCaption(
              table.caption(),
              Html.of(
                  HtmlTable.of("values", List.of(), table.scalars()),
                  table.grids().stream().map(HtmlRenderer::renderGrid).toList()),
              table.omittedCount());
      case Block.Graphic graphic -> Html.of(graphic.draw(inputs));
      case Block.Reproduction run -> renderReproduction(run);
    };
  }

  private Html renderEstimates(Block.EstimateTable table) {
    var headings = new ArrayList<>(table.headings());
    headings.add(Decimals.formatPercent(table.confidence()) + " confidence interval");
    List<List<String>> rows = table.rows().stream().limit(HtmlTable.MAX_ROWS).toList();
    return addCaption(
        table.caption(),
        HtmlTable.of(table.name(), headings, rows),
        table.rows().size() - rows.size());
  }

  /// Renders each column as a box of its own, so that a wide grid wraps.
  private static Html renderGrid(List<List<String>> grid) {
    List<Html> columns = new ArrayList<>();
    for (int column = 0; column < grid.getFirst().size(); column++) {
      List<Html> cells = new ArrayList<>();
      for (List<String> row : grid) {
        cells.add(el(cells.isEmpty() ? "i" : "b", row.get(column)));
      }
      columns.add(el("span", cells));
    }
    return el("div.periods", columns);
  }

  private Html addCaption(String caption, Html table, long omittedCount) {
    boolean captioned = !caption.isEmpty() && !table.markup().isEmpty();
    return Html.of(
        captioned ? el("h3.caption", caption) : null, table, renderOmitted(omittedCount));
  }

  private @Nullable Html renderOmitted(long count) {
    return count > 0 ? el("p.small", inputs.format(TextFormat.describeOmitted(count))) : null;
  }

  private Html renderReproduction(Block.Reproduction run) {
    List<String> command = inputs.command();
    // Each word is a box of its own, or a line could break after a flag's dashes.
    List<Html> words =
        command.stream()
            .map(word -> command.size() == 1 ? word : quoteForShell(word))
            .map(word -> Html.of(el("span", TextFormat.truncate(word, MAX_LISTING_LENGTH)), " "))
            .toList();
    Model model = run.model();
    return Html.of(
        el(
            "p",
            "The seed was " + run.seed() + ". ",
            run.stopped() == StopReason.DONE
                ? "This command gives the same answer on any machine:"
                : "A run that is cut short may get further, or less far, another time:"),
        el("pre.command", words),
        model != null ? renderSource(model) : null);
  }

  private static Html renderSource(Model model) {
    List<String> tables = model.origin().files();
    return Html.of(
        el(
            "p",
            "The model, " + model.origin().source().name(),
            ", has the fingerprint " + model.origin().fingerprint(),
            tables.isEmpty() ? ":" : ", and reads " + String.join(", ", tables) + ":"),
        el("pre.model", TextFormat.truncate(model.origin().source().text(), MAX_LISTING_LENGTH)));
  }

  /// Quotes `word` so that a POSIX shell passes it on unchanged.
  private static String quoteForShell(String word) {
    return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
