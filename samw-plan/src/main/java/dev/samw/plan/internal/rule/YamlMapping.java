package dev.samw.plan.internal.rule;

import dev.samw.internal.number.Decimals;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Present;
import org.snakeyaml.engine.v2.comments.CommentType;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.events.CommentEvent;
import org.snakeyaml.engine.v2.events.DocumentEndEvent;
import org.snakeyaml.engine.v2.events.DocumentStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ImplicitTuple;
import org.snakeyaml.engine.v2.events.MappingEndEvent;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceEndEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.events.StreamEndEvent;
import org.snakeyaml.engine.v2.events.StreamStartEvent;

/// Collects a block mapping as events for SnakeYAML's emitter, which quotes, escapes and wraps it.
final class YamlMapping {
  private final List<Event> events = new ArrayList<>();

  /// Adds a number or an expression.
  YamlMapping put(String key, Object value) {
    return addScalar(key, ScalarStyle.PLAIN).addScalar(value.toString(), ScalarStyle.PLAIN);
  }

  YamlMapping put(String key, YamlMapping value) {
    return addScalar(key, ScalarStyle.PLAIN).addMapping(value);
  }

  /// Adds a user's `text` in double quotes, so that no parser takes it for a number or a null.
  YamlMapping putText(String key, String text) {
    return addScalar(key, ScalarStyle.PLAIN).addScalar(text, ScalarStyle.DOUBLE_QUOTED);
  }

  YamlMapping putList(String key, List<String> values) {
    addScalar(key, ScalarStyle.PLAIN);
    events.add(new SequenceStartEvent(Optional.empty(), Optional.empty(), true, FlowStyle.FLOW));
    values.forEach(value -> addScalar(value, ScalarStyle.PLAIN));
    events.add(new SequenceEndEvent());
    return this;
  }

  YamlMapping putList(String key, DoubleStream values) {
    return putList(
        key,
        values
            .mapToObj(x -> x == (long) x ? Long.toString((long) x) : Decimals.format(x))
            .toList());
  }

  YamlMapping putAll(YamlMapping other) {
    events.addAll(other.events);
    return this;
  }

  /// Adds a line of comment above the next entry.
  YamlMapping addComment(String text) {
    events.add(new CommentEvent(CommentType.BLOCK, " " + text, Optional.empty(), Optional.empty()));
    return this;
  }

  /// Returns the mapping as a YAML document.
  String emit() {
    YamlMapping document = new YamlMapping();
    document.events.add(new StreamStartEvent());
    document.events.add(new DocumentStartEvent(false, Optional.empty(), Map.of()));
    document.addMapping(this);
    document.events.addAll(List.of(new DocumentEndEvent(false), new StreamEndEvent()));
    DumpSettings settings = DumpSettings.builder().setWidth(96).setDumpComments(true).build();
    return new Present(settings).emitToString(document.events.iterator());
  }

  private YamlMapping addMapping(YamlMapping mapping) {
    events.add(new MappingStartEvent(Optional.empty(), Optional.empty(), true, FlowStyle.BLOCK));
    putAll(mapping).events.add(new MappingEndEvent());
    return this;
  }

  private YamlMapping addScalar(String value, ScalarStyle style) {
    ImplicitTuple untagged = new ImplicitTuple(true, true);
    events.add(new ScalarEvent(Optional.empty(), Optional.empty(), untagged, value, style));
    return this;
  }
}
