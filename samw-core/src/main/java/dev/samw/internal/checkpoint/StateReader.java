package dev.samw.internal.checkpoint;

import static dev.samw.internal.checkpoint.StateWriter.BUFFER_BYTES;

import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.ImmutableDoubleArray;
import java.io.DataInput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/// Reads what a [StateWriter] wrote.
public final class StateReader {
  private final DataInput in;
  private final long size;
  private final long format;
  private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);

  /// Reads from a source of `size` bytes, which no length inside it may exceed.
  public StateReader(DataInput in, long size, long format) {
    this.format = format;
    this.in = in;
    this.size = size;
  }

  /// The state cannot be read. An error of the simulator during a replay is not of this type.
  static final class ReadException extends UncheckedIOException {
    private static final long serialVersionUID = 1;

    ReadException(IOException cause) {
      super(cause);
    }
  }

  long getFormat() {
    return format;
  }

  public long readLong() {
    read(buffer.array(), Long.BYTES);
    return buffer.getLong(0);
  }

  public int readInt() {
    return Math.toIntExact(readLong());
  }

  public boolean readBoolean() {
    return readLong() != 0;
  }

  public double readDouble() {
    return Double.longBitsToDouble(readLong());
  }

  public String readText() {
    byte[] bytes = new byte[readLength(1)];
    read(bytes, bytes.length);
    return new String(bytes, StandardCharsets.UTF_8);
  }

  /// Reads a message, which format 1 holds as plain text.
  public Message readMessage() {
    return format == 1 ? Message.of(readText()) : new Message(readList(this::readMessagePart));
  }

  private Message.Part readMessagePart() {
    String setting = readText();
    return new Message.Part(setting.isEmpty() ? null : setting, readText());
  }

  /// Reads the version of the state that follows. In format 1 it is not written, and is 1.
  public int readVersion() {
    return format == 1 ? 1 : readInt();
  }

  public int[] readInts() {
    int[] values = new int[readLength(Integer.BYTES)];
    for (int at = 0; at < values.length; at += BUFFER_BYTES / Integer.BYTES) {
      int count = Math.min(BUFFER_BYTES / Integer.BYTES, values.length - at);
      read(buffer.array(), count * Integer.BYTES);
      buffer.asIntBuffer().get(values, at, count);
    }
    return values;
  }

  public double[] readDoubles() {
    double[] values = new double[readLength(Double.BYTES)];
    for (int at = 0; at < values.length; at += BUFFER_BYTES / Double.BYTES) {
      int count = Math.min(BUFFER_BYTES / Double.BYTES, values.length - at);
      read(buffer.array(), count * Double.BYTES);
      buffer.asDoubleBuffer().get(values, at, count);
    }
    return values;
  }

  public ImmutableDoubleArray readArray() {
    return ImmutableDoubleArray.of(readDoubles());
  }

  /// Returns a list that the caller may change.
  public <T> List<T> readList(Supplier<T> readItem) {
    List<T> items = new ArrayList<>();
    for (int left = readLength(1); left > 0; left--) {
      items.add(readItem.get());
    }
    return items;
  }

  private int readLength(int bytesEach) {
    long length = readLong();
    if (length < 0 || length > size / bytesEach) {
      throw new ReadException(new IOException("a length of " + length + " does not fit"));
    }
    return Math.toIntExact(length);
  }

  private void read(byte[] bytes, int length) {
    try {
      in.readFully(bytes, 0, length);
    } catch (IOException e) {
      throw new ReadException(e);
    }
  }
}
