package dev.samw.internal.policy;

/// One of a space's conditions, by its index, as it applies in one period.
public record PeriodCondition(int condition, int period) {}
