package dev.samw.compiler.internal.ir;

import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Expression;
import java.util.List;

/// Lowers `delay` to a ring, in which each period adds its amount to the slot of its arrival.
final class DelayLowering {
  /// Where a delay has no known bound, paths that draw a longer one are left to the interpreter.
  private static final int DEFAULT_MAX_DELAY = 1022;

  /// One slot of a ring is this period's, and one is being emptied.
  private static final int SPARE_SLOTS = 2;

  private final Graph graph;
  private final RingBufferTable rings;
  private final Definition.Delay delay;
  private final ArrayLayout layout;
  private final int periods;

  private final List<Integer> ringIndices;

  /// `periods` is the length of a path.
  DelayLowering(RingBufferTable rings, Definition.Delay delay, ArrayLayout layout, int periods) {
    graph = layout.graph();
    this.rings = rings;
    this.delay = delay;
    this.layout = layout;
    this.periods = periods;
    int slots = RingBuffer.countSlots(delay.due().size() / layout.shape().size() + SPARE_SLOTS);
    int size = layout.getSegmentSize();
    ringIndices =
        layout.map(segment ->
            rings.add(
                new RingBuffer(slots, size, layout.selectValues(delay.due(), segment), true)));
  }

  /// Returns the segments of the amount that arrives in this period.
  List<Node> readArrivals() {
    Node zero = graph.getConstant(0);
    return layout.map(segment ->
        graph.readRing(
            ringIndices.get(segment), layout.getSegmentSize(), zero, layout.getPosition()));
  }

  /// Adds this period's amount of `segment` to the slot of its arrival.
  void lowerSend(int segment, ExpressionLowering expressions) {
    Node zero = graph.getConstant(0);
    Node one = graph.getConstant(1);
    Node length = expressions.getChecks().requireFinite(expressions.lower(delay.periods()));
    Node amount = expressions.lower(delay.amount());
    double bound = Math.min(delay.maxDelay(), expressions.getContext().ranges().of(length).high());
    int maxDelay =
        (int)
            Math.min(
                periods, bound >= Expression.UNBOUNDED ? DEFAULT_MAX_DELAY : Math.max(0, bound));
    Node fits = graph.apply(Op.LESS_EQUAL, length, graph.getConstant(maxDelay));
    Node neverArrives = graph.apply(Op.LESS_EQUAL, graph.getConstant(periods), length);
    expressions.getChecks().require(graph.isInteger(length));
    expressions.getChecks().require(graph.apply(Op.LESS_EQUAL, delay.known() ? zero : one, length));
    expressions.getChecks().require(graph.apply(Op.OR, fits, neverArrives));

    // Adding 0 to any slot changes nothing, so no write has to wait for a read.
    Node sent =
        graph.select(
            graph.apply(Op.AND, graph.apply(Op.LESS_EQUAL, one, length), fits), amount, zero);
    int ring = ringIndices.get(segment);
    rings.ensureCapacity(ring, maxDelay + SPARE_SLOTS);
    rings.addWrite(new RingBuffer.Write(ring, layout.axes(), zero, one, false));
    rings.addWrite(
        new RingBuffer.Write(ring, layout.axes(), sent, graph.apply(Op.NEGATE, length), true));
  }
}
