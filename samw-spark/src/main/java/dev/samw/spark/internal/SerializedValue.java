package dev.samw.spark.internal;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/// An object in Java's serial form, so that it arrives the same whichever serialiser Spark is set
/// to. Each is unpacked once, and so all tasks of an executor share one that was broadcast.
final class SerializedValue<T> implements Serializable {
  private static final long serialVersionUID = 1;

  private final byte[] bytes;
  private transient @Nullable T contents;

  private SerializedValue(byte[] bytes) {
    this.bytes = bytes;
  }

  static <T> SerializedValue<T> of(T contents) {
    return of(contents, UnaryOperator.identity());
  }

  /// Packs an object, with whatever `standIn` gives instead of each of its parts.
  static <T> SerializedValue<T> of(T contents, UnaryOperator<Object> standIn) {
    var bytes = new ByteArrayOutputStream();
    try (var out = new Packer(bytes, standIn)) {
      out.writeObject(contents);
    } catch (NotSerializableException e) {
      throw DiagnosticMessage.of(
              Code.NOT_APPLICABLE,
              "The problem cannot be sent to Spark, since it holds a "
                  + e.getMessage()
                  + ", which is not Serializable.")
          .withRemedy("Make it so, or keep it out of what the simulation captures.")
          .toException(e);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot serialise the problem for Spark: " + e, e);
    }
    return new SerializedValue<>(bytes.toByteArray());
  }

  int size() {
    return bytes.length;
  }

  @SuppressWarnings("unchecked") // The bytes were written from a T.
  synchronized T deserialize() {
    if (contents == null) {
      try (var in = new Unpacker(new ByteArrayInputStream(bytes))) {
        contents = (T) in.readObject();
      } catch (IOException e) {
        throw new UncheckedIOException("Cannot read what Spark has carried: " + e, e);
      } catch (ClassNotFoundException e) {
        throw new IllegalStateException(
            "The class " + e.getMessage() + " is missing. Add its jar to spark.jars.", e);
      }
    }
    return contents;
  }

  private static final class Packer extends ObjectOutputStream {
    private final UnaryOperator<Object> standIn;

    Packer(ByteArrayOutputStream bytes, UnaryOperator<Object> standIn) throws IOException {
      super(bytes);
      this.standIn = standIn;
      enableReplaceObject(true);
    }

    @Override
    protected Object replaceObject(Object part) {
      return standIn.apply(part);
    }
  }

  /// Spark gives a task the application's jars through its thread's class loader.
  private static final class Unpacker extends ObjectInputStream {
    Unpacker(InputStream bytes) throws IOException {
      super(bytes);
    }

    @Override
    protected Class<?> resolveClass(ObjectStreamClass type)
        throws IOException, ClassNotFoundException {
      try {
        return Class.forName(type.getName(), false, Thread.currentThread().getContextClassLoader());
      } catch (ClassNotFoundException _) {
        return super.resolveClass(type);
      }
    }
  }
}
