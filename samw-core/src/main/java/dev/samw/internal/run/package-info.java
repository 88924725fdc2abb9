/// What surrounds a search: its paths, clock, progress and checkpoint. A method implements
/// [dev.samw.internal.run.Search] and receives a [dev.samw.internal.run.Run].
package dev.samw.internal.run;
