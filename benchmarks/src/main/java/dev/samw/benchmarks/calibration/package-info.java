/// Counts how often the stated gap and interval are wrong, on models whose true values are known.
@NullMarked
package dev.samw.benchmarks.calibration;

import org.jspecify.annotations.NullMarked;
