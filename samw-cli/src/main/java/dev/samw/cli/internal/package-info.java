/// The entry points, and the route from a command line to an exit code. Start at `SamwCommand`.
package dev.samw.cli.internal;
