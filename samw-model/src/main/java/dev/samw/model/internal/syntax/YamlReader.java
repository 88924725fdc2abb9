package dev.samw.model.internal.syntax;

import dev.samw.internal.number.Decimals;
import dev.samw.model.internal.source.DiagnosticCollector;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.ModelLimits;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.syntax.YamlNode.Entry;
import dev.samw.model.internal.syntax.YamlNode.Scalar;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/// Builds [YamlNode]s from the YAML parser's events, within the limits on depth and aliases.
public final class YamlReader {
  public static final String BACKSLASH_CAUSE =
      "inside double quotes, YAML takes this backslash for the start of a special character.";
  public static final String BACKSLASH_REMEDY =
      "Write a path with `/`, or put it in single quotes.";

  /// An anchored node, with its length once the aliases inside it are expanded.
  private record Anchored(YamlNode node, long length) {}

  private final ModelSource source;
  private final DiagnosticCollector diagnostics;
  private final Parser parser;
  private final IndexBracketEscaper brackets;
  private final Map<String, Anchored> anchors = new HashMap<>();

  /// The parser counts code points. These are the ones that take two chars.
  private final int[] supplementary;

  private int aliasCount;
  private long aliasedLength;
  private int openBrackets;

  private YamlReader(DiagnosticCollector diagnostics) {
    this.diagnostics = diagnostics;
    source = diagnostics.source();
    String text = source.text();
    brackets = new IndexBracketEscaper(text);
    // With a smaller buffer the parser takes quadratic time over a long scalar.
    LoadSettings settings =
        LoadSettings.builder()
            .setBufferSize(text.length() + 2)
            .setCodePointLimit(Integer.MAX_VALUE)
            .build();
    parser = new ParserImpl(settings, new StreamReader(settings, brackets.escape(text)));
    int[] codePoints = text.codePoints().toArray();
    supplementary =
        IntStream.range(0, codePoints.length).filter(i -> codePoints[i] > 0xffff).toArray();
  }

  /// Reads the one document of a source. An empty file gives a blank scalar.
  public static YamlNode read(DiagnosticCollector diagnostics) {
    requirePrintable(diagnostics);
    YamlReader reader = new YamlReader(diagnostics);
    try {
      return reader.readDocument();
    } catch (MarkedYamlEngineException e) {
      int at = reader.toOffset(e.getProblemMark());
      int context = e.getContextMark().isPresent() ? reader.toOffset(e.getContextMark()) : at;
      var hints = new YamlErrorHints(diagnostics.source(), e.getProblem(), at, context);
      var error = hints.toError(reader.openBrackets > 0);
      throw diagnostics.addFatal(error);
    } catch (YamlEngineException | NumberFormatException e) {
      throw diagnostics.addFatal(
          ModelErrorException.syntax(
              new Span(0, 0),
              "this is not valid YAML: " + e.getMessage() + ".",
              "Check the quotes and the indentation."));
    }
  }

  private static void requirePrintable(DiagnosticCollector diagnostics) {
    String text = diagnostics.source().text();
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      if (!StreamReader.isPrintable(text.codePointAt(i))) {
        throw diagnostics.addFatal(
            ModelErrorException.syntax(
                new Span(i, i + 1),
                "this is a control character, not text.",
                "Remove it, or save the model as a YAML text file in UTF-8."));
      }
    }
  }

  private YamlNode readDocument() {
    YamlNode root = new Scalar("", new Span(0, 0));
    parser.next();
    while (parser.next().getEventId() == Event.ID.DocumentStart) {
      YamlNode next = readNode(0);
      if (!root.isBlank() && !next.isBlank()) {
        throw diagnostics.addFatal(
            ModelErrorException.syntax(
                next.span(), "a second document starts here.", "Remove the `---` above it."));
      }
      root = next.isBlank() ? root : next;
      parser.next();
    }
    return root;
  }

  private YamlNode readNode(int depth) {
    NodeEvent event = (NodeEvent) parser.next();
    Span span = toSpan(event);
    if (event instanceof AliasEvent alias) {
      return resolveAlias(alias.getAlias().getValue(), span);
    }
    long repeatedBefore = aliasedLength;
    YamlNode node =
        event instanceof ScalarEvent scalar
            ? readScalar(scalar, span)
            : readCollection((CollectionStartEvent) event, span, depth + 1);
    long length = node.span().end() - node.span().start() + aliasedLength - repeatedBefore;
    event
        .getAnchor()
        .ifPresent(anchor -> anchors.put(anchor.getValue(), new Anchored(node, length)));
    return node;
  }

  private YamlNode resolveAlias(String name, Span span) {
    if (++aliasCount > ModelLimits.MAX_ALIASES) {
      throw diagnostics.addFatal(
          ModelErrorException.overLimit(
              span,
              "there are more aliases than",
              ModelLimits.MAX_ALIASES,
              "Name what they share under `constants` or `let`."));
    }
    Anchored anchored = anchors.get(name);
    if (anchored == null) {
      throw diagnostics.addFatal(
          ModelErrorException.syntax(
              span,
              "a value that starts with `*` is a YAML alias, and no finished value above is marked "
                  + ModelSource.quote("&" + name)
                  + ".",
              "To multiply, put a number or a name before the `*`."));
    }
    aliasedLength += anchored.length();
    if (source.text().length() + aliasedLength > ModelLimits.MAX_FILE_BYTES) {
      throw diagnostics.addFatal(
          ModelErrorException.tooLarge(
              span,
              "with its aliases written out, the model is larger than the limit of "
                  + Decimals.formatCount(ModelLimits.MAX_FILE_BYTES)
                  + " bytes.",
              "Name what they share under `constants` or `let`."));
    }
    return anchored.node();
  }

  private Scalar readScalar(ScalarEvent event, Span span) {
    rejectTag(event.getTag(), span);

    Scalar scalar = new Scalar(brackets.unescape(event.getValue()), span);
    return openBrackets > 0 && event.isPlain() ? joinSplitCall(scalar) : scalar;
  }

  private void rejectTag(Optional<String> tag, Span span) {
    if (tag.isPresent()) {
      throw diagnostics.addFatal(
          ModelErrorException.syntax(
              span,
              "a value that starts with `!` is a YAML tag, which a model cannot have.",
              "Remove it, or write `not` for the opposite of a condition."));
    }
  }

  /// Inside brackets YAML splits `max(a, b)` at the comma, and in a mapping takes `b)` for a key
  /// without a value. This rejoins the fragments.
  private Scalar joinSplitCall(Scalar first) {
    int open = countOpenParentheses(first.text());
    if (open <= 0) {
      return first;
    }
    StringBuilder text = new StringBuilder(first.text());
    Span span = first.span();
    while (open > 0 && parser.peekEvent() instanceof ScalarEvent fragment && !isKey(fragment)) {
      parser.next();
      text.append(", ").append(brackets.unescape(fragment.getValue()));
      open += countOpenParentheses(fragment.getValue());
      span = span.extendTo(toSpan(fragment));
      if (parser.peekEvent() instanceof ScalarEvent value && value.getValue().isEmpty()) {
        parser.next();
      }
    }
    return new Scalar(text.toString(), span);
  }

  private boolean isKey(ScalarEvent fragment) {
    return fragment.getValue().isEmpty() || source.text().startsWith(":", toSpan(fragment).end());
  }

  private static int countOpenParentheses(String text) {
    int open = 0;
    for (int i = 0; i < text.length(); i++) {
      open += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
    }
    return open;
  }

  private YamlNode readCollection(CollectionStartEvent start, Span span, int depth) {
    rejectTag(start.getTag(), span);
    if (depth > ModelLimits.MAX_YAML_DEPTH) {
      throw diagnostics.addFatal(
          ModelErrorException.tooLarge(
              span,
              "the YAML is nested deeper than the limit of "
                  + ModelLimits.MAX_YAML_DEPTH
                  + " levels.",
              "A model needs only a few."));
    }
    openBrackets += start.isFlow() ? 1 : 0;
    List<YamlNode> children = new ArrayList<>();
    while (parser.peekEvent() instanceof NodeEvent) {
      children.add(readNode(depth));
    }
    Span fullSpan = span.extendTo(toSpan(parser.next()));
    openBrackets -= start.isFlow() ? 1 : 0;
    return start.getEventId() == Event.ID.SequenceStart
        ? new YamlNode.Sequence(children, fullSpan)
        : new YamlNode.Mapping(pairEntries(children), fullSpan);
  }

  private List<Entry> pairEntries(List<YamlNode> keysAndValues) {
    Map<String, Entry> entries = new LinkedHashMap<>();
    for (int i = 0; i + 1 < keysAndValues.size(); i += 2) {
      if (!(keysAndValues.get(i) instanceof Scalar key)) {
        throw diagnostics.addFatal(
            ModelErrorException.syntax(
                keysAndValues.get(i).span(),
                "a key must be a name.",
                "Write one, as in `rate: 5`."));
      }
      Entry first = entries.putIfAbsent(key.text(), new Entry(key, keysAndValues.get(i + 1)));
      if (first != null) {
        diagnostics.add(
            key.span(),
            ModelSource.quote(key.text())
                + " is specified twice: it is also on line "
                + source.getLineNumber(first.key().span().start())
                + ".",
            "Keep one, or join the two.");
      }
    }
    return List.copyOf(entries.values());
  }

  private Span toSpan(Event event) {
    return new Span(toOffset(event.getStartMark()), toOffset(event.getEndMark()));
  }

  private int toOffset(Optional<Mark> mark) {
    int codePoint = mark.map(Mark::getIndex).orElse(0);
    int found = Arrays.binarySearch(supplementary, codePoint);
    return Math.min(source.text().length(), codePoint + (found < 0 ? -found - 1 : found));
  }
}
