package dev.samw.spark.internal;

import dev.samw.internal.policy.PolicyRows;
import dev.samw.internal.policy.PolicySet;
import dev.samw.internal.policy.RowView;
import dev.samw.internal.simulator.Simulator;
import java.io.Serializable;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/// What travels once to each executor: the simulator and the policy set for a complete run, and a
/// long list of policies, such as a race's survivors, for one round.
final class Broadcasts implements AutoCloseable {
  /// In doubles: a shorter list is cheaper to send with each task.
  private static final int LONG_LIST = 4096;

  private final JavaSparkContext context;
  private final SerializedValue<Simulator> serialized;
  private final IdentityHashMap<Object, Broadcast<SerializedValue<Object>>> lists =
      new IdentityHashMap<>();
  private @Nullable Broadcast<SerializedValue<Simulator>> simulator;

  /// Packs the simulator at once, so that one that cannot travel is rejected in a small job too.
  Broadcasts(JavaSparkContext context, Simulator simulator) {
    this.context = context;
    serialized = SerializedValue.of(simulator);
  }

  Broadcast<SerializedValue<Simulator>> simulator() {
    if (simulator == null) {
      simulator = context.broadcast(serialized);
    }
    return simulator;
  }

  /// Serialises an object, with references instead of the lists of policies that it views.
  @SuppressWarnings("ReferenceEquality") // The root object must not become a reference to itself.
  <T> SerializedValue<T> serialize(T contents) {
    Set<Object> viewed = Collections.newSetFromMap(new IdentityHashMap<>());
    return SerializedValue.of(
        contents,
        part -> {
          if (part instanceof RowView view && isLong(view.source())) {
            viewed.add(view.source());
          }
          boolean shared = part instanceof PolicySet || viewed.contains(part);
          return shared && part != contents ? new Reference(broadcast(part)) : part;
        });
  }

  private static boolean isLong(PolicyRows rows) {
    return (long) rows.size() * rows.width() > LONG_LIST;
  }

  private Broadcast<SerializedValue<Object>> broadcast(Object list) {
    // Not computeIfAbsent, since packing one list may broadcast another.
    Broadcast<SerializedValue<Object>> broadcast = lists.get(list);
    if (broadcast == null) {
      broadcast = context.broadcast(serialize(list));
      lists.put(list, broadcast);
    }
    return broadcast;
  }

  /// Frees all lists but the policy set, which alone is sure never to change.
  void endRound() {
    for (var entries = lists.entrySet().iterator(); entries.hasNext(); ) {
      var entry = entries.next();
      if (!(entry.getKey() instanceof PolicySet)) {
        free(entry.getValue());
        entries.remove();
      }
    }
  }

  @Override
  public void close() {
    lists.values().forEach(this::free);
    lists.clear();
    if (simulator != null) {
      free(simulator);
      simulator = null;
    }
  }

  private void free(Broadcast<?> broadcast) {
    try {
      broadcast.destroy();
    } catch (RuntimeException e) {
      // Ctrl-C may stop Spark at any moment, and that frees everything.
      if (!context.sc().isStopped()) {
        throw e;
      }
    }
  }

  private record Reference(Broadcast<SerializedValue<Object>> list) implements Serializable {
    private Object readResolve() {
      return list.value().deserialize();
    }
  }
}
