/// The front end of the Python package. [dev.samw.cli.internal.python.PythonConnection] describes
/// the protocol.
package dev.samw.cli.internal.python;
