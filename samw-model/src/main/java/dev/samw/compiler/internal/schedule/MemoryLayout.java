package dev.samw.compiler.internal.schedule;

import static dev.samw.internal.simulator.Simulator.BLOCK;

import dev.samw.compiler.internal.ir.Axis;
import dev.samw.compiler.internal.ir.Node;
import dev.samw.compiler.internal.ir.NotCompilableException;
import dev.samw.compiler.internal.ir.RingBuffer;
import dev.samw.compiler.internal.schedule.Address.Area;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.policy.PolicySpace;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/// Assigns addresses to nodes on demand. A policy's frame holds its row, then its rings, then its
/// cells. A cell has a double for each path of a block, so it fills one cache line.
final class MemoryLayout {
  /// The doubles in a frame, a block and one buffer row together: 16 MB.
  private static final int MAX_DOUBLES = 1 << 21;

  private final PolicySpace space;
  private final List<KernelProgram.RingCells> rings = new ArrayList<>();
  private final Map<Area, Map<Node, Address>> addresses = new EnumMap<>(Area.class);
  private final Map<Area, Integer> sizes = new EnumMap<>(Area.class);

  MemoryLayout(PolicySpace space, List<RingBuffer> rings) {
    this.space = space;
    reserve(Area.POLICY, space.width());
    for (RingBuffer ring : rings) {
      this.rings.add(
          new KernelProgram.RingCells(
              reserve(Area.FRAME, (long) ring.slots() * ring.elements()), ring));
    }
  }

  List<KernelProgram.RingCells> getRings() {
    return rings;
  }

  /// Returns a node's address in an area, making one the first time.
  Address getAddress(Area area, Node node) {
    return getAddresses(area).computeIfAbsent(node, _ -> allocate(area, node.axes()));
  }

  /// Returns the nodes that have an address in an area, in the order in which they got it.
  Map<Node, Address> getAddresses(Area area) {
    return addresses.computeIfAbsent(area, _ -> new LinkedHashMap<>());
  }

  /// Returns the address of a parameter, or of each of the parameters from it on.
  Address locateParameter(Node node) {
    Parameter parameter = space.parameters().get(node.index());
    int offset = space.offset(node.index());
    int slots = space.slots(node.index());
    Address start =
        switch (parameter.timing()) {
          case PLAIN -> Address.of(Area.POLICY, offset);
          case CYCLIC -> new Address(Area.ROW, offset, parameter.cycle(), slots, List.of());
          case EACH_PERIOD ->
              new Address(Area.ROW, offset - space.firstPeriod(), 0, slots, List.of());
        };
    return start.indexOver(node.axes());
  }

  /// Allocates an array over `axes`, or throws [NotCompilableException] if it does not fit.
  Address allocate(Area area, List<Axis> axes) {
    return reserve(area, Axis.size(axes)).indexOver(axes);
  }

  private Address reserve(Area area, long elements) {
    Area owner = area == Area.POLICY ? Area.FRAME : area;
    int unit = Address.of(area, 0).unit();
    int offset = (sizes.getOrDefault(owner, 0) + unit - 1) / unit * unit;
    boolean table = area == Area.CONSTANT || area == Area.PERIOD;
    long used = (long) getSize(Area.FRAME) + getSize(Area.BLOCK) + getSize(Area.PATH_BUFFER);
    if (!table && elements > (MAX_DOUBLES - used) / unit) {
      throw new NotCompilableException();
    }
    sizes.put(owner, offset + (int) elements * unit);
    return Address.of(area, offset);
  }

  /// Returns the doubles of an area that has lanes, rounded up to cells.
  int getSize(Area area) {
    return (sizes.getOrDefault(area, 0) + BLOCK - 1) / BLOCK * BLOCK;
  }

  Routine.Strides getStrides() {
    return new Routine.Strides(
        getSize(Area.FRAME),
        getSize(Area.PATH_BUFFER),
        sizes.getOrDefault(Area.PERIOD, 0),
        sizes.getOrDefault(Area.CONSTANT, 0));
  }
}
