package dev.samw.internal.importance;

import dev.samw.internal.checkpoint.StateReader;
import dev.samw.internal.checkpoint.StateWriter;
import dev.samw.internal.random.RandomDraw;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.Serializable;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;

/// The tails that forced paths sample, each as often as any other. With none, paths are ordinary.
///
/// @param center a typical value. A weighted value is `center + weight * (value - center)`, so that
///   the weights' noise does not grow with an offset that all paths share
public record TailPlan(List<Stratum> strata, double center) implements Serializable {
  public static final TailPlan NONE = new TailPlan(List.of(), 0);

  /// The checkpoint format whose primitives [#encode] writes.
  private static final long LAYOUT = 2;

  /// One tail of one draw.
  ///
  /// @param tail which tail of the draw this is, among those that a probe distinguishes
  /// @param slots the distribution of the slot that is forced
  /// @param cells the distribution of its uniform number, as [Uniforms#toUniform] takes it
  /// @param extremeCell the cell of the tail's most extreme uniform number
  /// @param extrapolation the factor on the weight of a path that has `extremeCell`. It accounts
  ///   for the part of a heavy tail that lies beyond the last uniform number
  public record Stratum(
      RandomDraw draw,
      int tail,
      Histogram slots,
      Histogram cells,
      long extremeCell,
      double extrapolation)
      implements Serializable {}

  public boolean isEmpty() {
    return strata.isEmpty();
  }

  /// Returns the plan that samples these tails and those of `other`.
  public TailPlan plus(TailPlan other) {
    return new TailPlan(
        Stream.concat(strata.stream(), other.strata.stream()).distinct().toList(),
        other.isEmpty() ? center : other.center);
  }

  /// Whether this samples every tail that `other` does.
  public boolean covers(TailPlan other) {
    return other.strata.stream()
        .allMatch(theirs ->
            strata.stream()
                .anyMatch(ours ->
                    ours.tail == theirs.tail
                        && ours.draw.variable().equals(theirs.draw.variable())));
  }

  /// Returns the names of the sampled draws, as the user wrote them.
  public List<String> listDrawNames() {
    return strata.stream().map(stratum -> stratum.draw.label()).distinct().sorted().toList();
  }

  /// Returns the text that [#decode] reads. A checkpoint stores it, so its layout is fixed.
  public String encode() {
    var bytes = new ByteArrayOutputStream();
    var out = new StateWriter(new DataOutputStream(bytes));
    out.writeList(
        strata,
        stratum -> {
          out.writeText(stratum.draw.variable());
          out.writeInt(stratum.draw.periods());
          out.writeInt(stratum.tail);
          stratum.slots.save(out);
          stratum.cells.save(out);
          out.writeLong(stratum.extremeCell);
          out.writeDouble(stratum.extrapolation);
        });
    out.writeDouble(center);
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }

  /// Reads what [#encode] gave for a model with `draws`.
  public static TailPlan decode(String text, List<RandomDraw> draws) {
    byte[] bytes = Base64.getDecoder().decode(text);
    var in =
        new StateReader(new DataInputStream(new ByteArrayInputStream(bytes)), bytes.length, LAYOUT);
    return new TailPlan(
        in.readList(() -> {
          String variable = in.readText();
          return new Stratum(
              draws.stream()
                  .filter(d -> d.variable().equals(variable))
                  .findFirst()
                  .orElseThrow()
                  .withPeriods(in.readInt()),
              in.readInt(),
              Histogram.read(in),
              Histogram.read(in),
              in.readLong(),
              in.readDouble());
        }),
        in.readDouble());
  }
}
