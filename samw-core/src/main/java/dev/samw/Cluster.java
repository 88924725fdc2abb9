package dev.samw;

/// Other machines, on which a [solver][Solver#on] can simulate. The module `samw-spark` makes one.
public interface Cluster {}
