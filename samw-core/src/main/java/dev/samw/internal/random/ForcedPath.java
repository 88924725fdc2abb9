package dev.samw.internal.random;

/// A copy of the path `source`, in which the slots `[firstSlot, endSlot)` of one draw get the
/// uniform number `uniform`.
public record ForcedPath(
    long source, DrawStreams streams, long firstSlot, long endSlot, double uniform) {

  /// The periods `[first, end)`.
  public record Periods(int first, int end) {
    private static final Periods NONE = new Periods(0, 0);

    public boolean contains(int period) {
      return period >= first && period < end;
    }
  }

  /// Returns the periods in which the stream with `streamKey` is forced.
  public Periods findPeriods(long streamKey) {
    RandomDraw draw = streams.draw();
    int periods = draw.periods();
    int element = (int) (firstSlot / periods);
    if (streams.getKey(element) != streamKey) {
      // Nearly every forced path has one slot, and needs no lookup.
      element = endSlot - firstSlot == 1 ? -1 : streams.findElement(streamKey);
    }
    long start = (long) element * periods;
    return element < 0
        ? Periods.NONE
        : new Periods(
            draw.firstPeriod() + Math.clamp(firstSlot - start, 0, periods),
            draw.firstPeriod() + Math.clamp(endSlot - start, 0, periods));
  }
}
