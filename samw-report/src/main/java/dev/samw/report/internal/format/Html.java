package dev.samw.report.internal.format;

import java.util.Collection;
import org.jspecify.annotations.Nullable;

/// A fragment of markup. Whatever else goes into one is escaped, so a user's text stays text.
public record Html(String markup) {
  /// Joins markup, text and collections of them. A null adds nothing.
  public static Html of(@Nullable Object... parts) {
    var markup = new StringBuilder();
    for (Object part : parts) {
      append(markup, part);
    }
    return new Html(markup.toString());
  }

  /// Returns an element with no attribute but its classes, which follow dots: `p.small`.
  public static Html el(String selector, @Nullable Object... children) {
    return tag(selector).of(children);
  }

  public static Tag tag(String selector) {
    int dot = selector.indexOf('.');
    return dot < 0
        ? new Tag(selector, "")
        : tag(selector.substring(0, dot))
            .with("class", selector.substring(dot + 1).replace('.', ' '));
  }

  private static void append(StringBuilder markup, @Nullable Object part) {
    if (part instanceof Html html) {
      markup.append(html.markup);
    } else if (part instanceof Collection<?> many) {
      many.forEach(each -> append(markup, each));
    } else if (part != null) {
      part.toString().codePoints().forEach(c -> escape(markup, c));
    }
  }

  private static void escape(StringBuilder markup, int c) {
    switch (c) {
      case '<' -> markup.append("&lt;");
      case '>' -> markup.append("&gt;");
      case '&' -> markup.append("&amp;");
      case '"' -> markup.append("&quot;");
      case '\n', '\t' -> markup.append((char) c);
      default -> {
        boolean illegal = Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE;
        markup.appendCodePoint(illegal ? ' ' : c);
      }
    }
  }

  /// The start of an element.
  public record Tag(String name, String attributes) {
    public Tag with(String attribute, Object value) {
      return new Tag(name, attributes + " " + attribute + "=\"" + Html.of(value).markup + "\"");
    }

    public Html of(@Nullable Object... children) {
      return new Html("<" + name + attributes + ">" + Html.of(children).markup + "</" + name + ">");
    }

    /// Returns an element that has no end tag.
    public Html toVoidElement() {
      return new Html("<" + name + attributes + "/>");
    }
  }
}
