package dev.samw.model.internal.process;

import java.io.Serializable;

/// Where the support of a draw was truncated.
///
/// @param low the minimum value retained, in any period and state
/// @param high the maximum
/// @param mass the maximum probability that lies beyond both ends together
public record SupportTruncation(String draw, double low, double high, double mass)
    implements Serializable {
  SupportTruncation merge(SupportTruncation other) {
    return new SupportTruncation(draw, Math.min(low, other.low), Math.max(high, other.high), mass);
  }
}
