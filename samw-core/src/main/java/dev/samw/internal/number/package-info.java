/// Lists and shapes of numbers, and the one way in which numbers are written. Start at
/// [dev.samw.internal.number.Decimals].
package dev.samw.internal.number;
