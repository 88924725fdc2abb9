package dev.samw.report.internal.result;

import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.diagnostic.SettingFormatter;
import dev.samw.report.internal.document.Document;
import dev.samw.report.internal.document.HtmlRenderer;
import dev.samw.report.internal.document.PageInputs;
import dev.samw.report.internal.document.TextRenderer;
import dev.samw.report.internal.format.JsonObject;
import java.util.List;

/// A command's result, in each form that a user can ask for.
public interface Report {
  /// Returns the JSON, whose sentences format a setting as the command's flag for every caller.
  JsonObject toJson();

  /// Returns the warnings that a front end repeats apart from the result.
  List<Message> collectWarnings();

  Document toDocument();

  default String toText(SettingFormatter formatter) {
    return TextRenderer.render(toDocument(), formatter);
  }

  default String toHtml(PageInputs inputs) {
    return HtmlRenderer.render(toDocument(), inputs);
  }
}
