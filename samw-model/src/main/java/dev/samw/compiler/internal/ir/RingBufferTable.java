package dev.samw.compiler.internal.ir;

import dev.samw.internal.number.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/// The rings of a graph that is being built.
final class RingBufferTable {
  private final List<RingBuffer> rings = new ArrayList<>();
  private final List<RingBuffer.Write> writes = new ArrayList<>();

  /// Adds a ring, and returns its index.
  int add(RingBuffer ring) {
    rings.add(ring);
    return rings.size() - 1;
  }

  /// Grows a ring until it holds at least `periods` distinct periods.
  void ensureCapacity(int index, int periods) {
    RingBuffer ring = rings.get(index);
    int slots = Math.max(ring.slots(), RingBuffer.countSlots(periods));
    rings.set(index, new RingBuffer(slots, ring.elements(), ring.initial(), ring.ahead()));
  }

  void addWrite(RingBuffer.Write write) {
    writes.add(write);
  }

  /// Returns the writes that store each [RingBuffer#initial] before the first period.
  List<RingBuffer.Write> lowerStarts(Graph graph) {
    List<RingBuffer.Write> starts = new ArrayList<>();
    for (int i = 0; i < rings.size(); i++) {
      RingBuffer ring = rings.get(i);
      int rowCount =
          Math.min(Math.ceilDiv(ring.initial().size(), ring.elements()), ring.slots() - 1);
      if (rowCount > 0) {
        Node element = graph.getIndex(new Axis(0, ring.elements()));
        Node row = graph.getIndex(new Axis(1, rowCount));
        Node rowStart = graph.apply(Op.MULTIPLY, row, graph.getConstant(ring.elements()));
        Node position = graph.apply(Op.ADD, rowStart, element);
        double[] values = Arrays.copyOf(ring.initial().toArray(), rowCount * ring.elements());
        Node value =
            graph.call(new ScalarCall.TableLookup(ImmutableDoubleArray.of(values)), position);
        Node lag =
            ring.ahead()
                ? graph.apply(Op.NEGATE, row)
                : graph.apply(Op.ADD, row, graph.getConstant(1));
        starts.add(new RingBuffer.Write(i, element.axes(), value, lag, false));
      }
    }
    return starts;
  }

  List<RingBuffer> toList() {
    return List.copyOf(rings);
  }

  List<RingBuffer.Write> getWrites() {
    return List.copyOf(writes);
  }
}
