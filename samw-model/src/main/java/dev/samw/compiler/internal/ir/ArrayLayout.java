package dev.samw.compiler.internal.ir;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/// How an array is compiled. A small one is unrolled into a *segment* for each element, which can
/// stay in a register. A large one is a single segment with axes, which becomes a loop.
///
/// @param axes empty if the array is unrolled
record ArrayLayout(Graph graph, Shape shape, List<Axis> axes) {
  /// A block of a larger array would not fit in a kernel's memory.
  private static final int MAX_ELEMENTS = 1 << 18;

  static ArrayLayout of(Graph graph, Shape shape, int maxUnrolled) {
    if (shape.size() > MAX_ELEMENTS) {
      throw new NotCompilableException();
    }
    List<Axis> axes = new ArrayList<>();
    if (shape.size() > Math.max(1, maxUnrolled)) {
      shape.dimensions().forEach(each -> axes.add(new Axis(axes.size(), each.size())));
    }
    return new ArrayLayout(graph, shape, List.copyOf(axes));
  }

  boolean isLooped() {
    return !axes.isEmpty();
  }

  int countSegments() {
    return isLooped() ? 1 : shape.size();
  }

  /// Returns the number of elements in one segment.
  int getSegmentSize() {
    return isLooped() ? shape.size() : 1;
  }

  /// Applies `ofSegment` to the index of each segment.
  <T> List<T> map(IntFunction<T> ofSegment) {
    return IntStream.range(0, countSegments()).mapToObj(ofSegment).toList();
  }

  /// Returns the value of each index in a segment.
  List<Node> getIndices(int segment) {
    return isLooped()
        ? axes.stream().map(graph::getIndex).toList()
        : Arrays.stream(shape.indices(segment)).mapToObj(graph::getConstant).toList();
  }

  /// Returns the position of each element within its segment.
  Node getPosition() {
    Node position = graph.getConstant(0);
    for (Axis axis : axes) {
      Node outer = graph.apply(Op.MULTIPLY, position, graph.getConstant(axis.size()));
      position = graph.apply(Op.ADD, outer, graph.getIndex(axis));
    }
    return position;
  }

  /// Returns the values of `segment` from `rows`, which has a value for each element in each row.
  ImmutableDoubleArray selectValues(ImmutableDoubleArray rows, int segment) {
    return isLooped()
        ? rows
        : ImmutableDoubleArray.of(
            IntStream.iterate(segment, i -> i < rows.size(), i -> i + shape.size())
                .mapToDouble(rows::get)
                .toArray());
  }

  /// Reads an element from the segments. A position outside the array gives any number.
  Node read(IntFunction<Node> segments, Node position) {
    if (isLooped()) {
      Node array = segments.apply(0);
      // Inside the loop that computes an array, its current element needs no load.
      boolean sameElement =
          array.op() != Op.PARTIAL_ARRAY && Affine.ofRowMajor(axes).equals(Affine.of(position));
      return sameElement || array.axes().isEmpty()
          ? array
          : graph.readElement(graph.broadcast(axes, array), position);
    }
    Node value = graph.getConstant(0);
    for (int segment = shape.size() - 1; segment >= 0; segment--) {
      Node here = graph.apply(Op.EQUAL, position, graph.getConstant(segment));
      value = here.isConstant(0) ? value : graph.select(here, segments.apply(segment), value);
    }
    return value;
  }
}
