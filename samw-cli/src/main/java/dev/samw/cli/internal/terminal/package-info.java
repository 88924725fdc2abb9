/// The front end of a user at a shell: results, errors, the progress bar and Ctrl-C.
package dev.samw.cli.internal.terminal;
