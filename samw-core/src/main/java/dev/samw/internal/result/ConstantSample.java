package dev.samw.internal.result;

/// Says that some results did not vary over a measurement's paths, though no structure shows that
/// they cannot. Their confidence intervals are open, since another value could have any size.
///
/// @param unseenProbability the upper confidence bound on the probability of another value
/// @param includesDifference whether the difference from a second policy is one of them
public record ConstantSample(double unseenProbability, boolean includesDifference) {}
