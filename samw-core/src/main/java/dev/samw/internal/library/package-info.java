/// The implementations of the public types, which convert the user's Java objects into rows and a
/// simulator. Start at [dev.samw.internal.library.JavaProblems].
package dev.samw.internal.library;
