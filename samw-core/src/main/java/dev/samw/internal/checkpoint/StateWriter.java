package dev.samw.internal.checkpoint;

import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.ImmutableDoubleArray;
import java.io.DataOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/// Writes the state of a run, bit for bit. [StateReader] reads it back in the same order.
public final class StateWriter {
  /// The size of the buffer through which arrays are written.
  static final int BUFFER_BYTES = 1 << 16;

  private final DataOutput out;
  private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);

  public StateWriter(DataOutput out) {
    this.out = out;
  }

  public void writeLong(long value) {
    buffer.putLong(0, value);
    write(buffer.array(), Long.BYTES);
  }

  public void writeInt(int value) {
    writeLong(value);
  }

  public void writeBoolean(boolean value) {
    writeLong(value ? 1 : 0);
  }

  public void writeDouble(double value) {
    writeLong(Double.doubleToRawLongBits(value));
  }

  public void writeText(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    writeInt(bytes.length);
    write(bytes, bytes.length);
  }

  public void writeMessage(Message message) {
    writeList(
        message.parts(),
        part -> {
          writeText(Objects.requireNonNullElse(part.setting(), ""));
          writeText(part.text());
        });
  }

  public void writeInts(int[] values) {
    writeInt(values.length);
    for (int at = 0; at < values.length; at += BUFFER_BYTES / Integer.BYTES) {
      int count = Math.min(BUFFER_BYTES / Integer.BYTES, values.length - at);
      buffer.asIntBuffer().put(values, at, count);
      write(buffer.array(), count * Integer.BYTES);
    }
  }

  public void writeDoubles(double[] values) {
    writeInt(values.length);
    for (int at = 0; at < values.length; at += BUFFER_BYTES / Double.BYTES) {
      int count = Math.min(BUFFER_BYTES / Double.BYTES, values.length - at);
      buffer.asDoubleBuffer().put(values, at, count);
      write(buffer.array(), count * Double.BYTES);
    }
  }

  public void writeArray(ImmutableDoubleArray values) {
    writeDoubles(values.toArray());
  }

  public <T> void writeList(List<T> items, Consumer<T> writeItem) {
    writeInt(items.size());
    items.forEach(writeItem);
  }

  private void write(byte[] bytes, int length) {
    try {
      out.write(bytes, 0, length);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
