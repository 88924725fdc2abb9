package dev.samw.report.internal.format;

import static dev.samw.report.internal.format.Html.el;

import org.jspecify.annotations.Nullable;

/// The small components that `page.css` styles.
public final class Widgets {
  private static final int MAX_WARNING_LENGTH = 1500;

  private Widgets() {}

  public static Html createWarning(String text) {
    return el("p.warning", TextFormat.truncate(text, MAX_WARNING_LENGTH));
  }

  /// Returns a headline number, for a list of class `tiles`.
  public static Html createTile(String label, String value, String note) {
    return el("div.tile", el("dt", label), el("dd.figure", value), el("dd", note));
  }

  /// Returns `charts` side by side as far as the width allows, or nothing if there are none.
  public static Html arrangeCharts(@Nullable Object... charts) {
    Html all = Html.of(charts);
    return all.markup().isEmpty() ? all : el("div.charts", all);
  }
}
