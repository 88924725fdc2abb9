/// The parts of a request, and the parsers of the values, policies and states that they hold.
package dev.samw.app.internal.input;
