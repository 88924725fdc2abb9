package dev.samw.internal.result;

import dev.samw.internal.number.ImmutableDoubleArray;

/// One of the best few policies, measured on the same out-of-sample paths as the others.
///
/// @param measurement its difference is its value less the winner's
public record RankedPolicy(ImmutableDoubleArray policy, Measurement measurement) {}
