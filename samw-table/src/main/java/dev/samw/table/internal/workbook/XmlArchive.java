package dev.samw.table.internal.workbook;

import com.fasterxml.aalto.UncheckedStreamException;
import com.fasterxml.aalto.stax.InputFactoryImpl;
import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.table.internal.options.TableLimits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.io.input.BoundedInputStream;

/// A zip file of XML parts, as xlsx and ods are. A part is streamed, and can refer to no other
/// file.
public final class XmlArchive {
  private static final int CHUNK_BYTES = 1 << 16;
  private static final int MAX_PATTERN_LENGTH = 32;

  /// Reads a part, from its start.
  @FunctionalInterface
  interface PartReader {
    void read(XMLStreamReader xml) throws XMLStreamException;
  }

  private final Path file;

  /// By name in lower case, as the standard compares them, and with the slashes that it asks for.
  private final Map<String, ZipEntry> parts = new HashMap<>();

  public XmlArchive(Path file) {
    this.file = file;
    try (ZipFile zip = open()) {
      zip.stream().forEach(part -> parts.put(normalizeName(part.getName()), part));
    } catch (IOException | IllegalArgumentException e) {
      throw Sheet.createCorruptionError(file, e);
    }
  }

  Path file() {
    return file;
  }

  public boolean hasPart(String part) {
    return parts.containsKey(normalizeName(part));
  }

  /// Returns a part's bytes once unpacked.
  long getPartSize(String part) {
    return getEntry(part).getSize();
  }

  void read(String part, PartReader reader) {
    XMLInputFactory factory = new InputFactoryImpl();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try (ZipFile zip = open();
        InputStream in = openPart(zip, part)) {
      reader.read(factory.createXMLStreamReader(in));
    } catch (IOException
        | XMLStreamException
        | NumberFormatException
        | IndexOutOfBoundsException
        | UncheckedStreamException e) {
      throw Sheet.createCorruptionError(file, e);
    }
  }

  /// Whether a part holds any of some ASCII texts, which is far quicker to tell than to parse it.
  boolean containsAny(String part, List<String> texts) {
    try (ZipFile zip = open();
        InputStream in = openPart(zip, part)) {
      String tail = "";
      for (byte[] bytes = in.readNBytes(CHUNK_BYTES);
          bytes.length > 0;
          bytes = in.readNBytes(CHUNK_BYTES)) {
        String chunk = tail + new String(bytes, StandardCharsets.ISO_8859_1);
        if (texts.stream().anyMatch(chunk::contains)) {
          return true;
        }
        tail = chunk.substring(Math.max(0, chunk.length() - MAX_PATTERN_LENGTH));
      }
      return false;
    } catch (IOException e) {
      throw Sheet.createCorruptionError(file, e);
    }
  }

  /// Moves to the start of the next element, and returns false at the end of the part.
  static boolean nextElement(XMLStreamReader xml) throws XMLStreamException {
    while (xml.hasNext()) {
      if (xml.next() == XMLStreamConstants.START_ELEMENT) {
        return true;
      }
    }
    return false;
  }

  /// Moves to the start of the next child of an element, and returns false at that element's end.
  static boolean nextChild(XMLStreamReader xml) throws XMLStreamException {
    int event = xml.next();
    while (event != XMLStreamConstants.START_ELEMENT && event != XMLStreamConstants.END_ELEMENT) {
      event = xml.next();
    }
    return event == XMLStreamConstants.START_ELEMENT;
  }

  /// Moves from the start of an element to its end.
  static void skipElement(XMLStreamReader xml) throws XMLStreamException {
    for (int depth = 1; depth > 0; ) {
      depth += nextChild(xml) ? 1 : -1;
    }
  }

  /// Returns an attribute in any namespace, or else a default.
  static String getAttribute(XMLStreamReader xml, String name, String defaultValue) {
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      if (xml.getAttributeLocalName(i).equals(name)) {
        return xml.getAttributeValue(i);
      }
    }
    return defaultValue;
  }

  /// A small archive can unpack to a great deal, and to more than it says.
  private InputStream openPart(ZipFile zip, String part) throws IOException {
    TableLimits.checkSize(
        SourceLocation.of(file), getPartSize(part), TableLimits.MAX_BYTES, "bytes once unpacked");
    return BoundedInputStream.builder()
        .setInputStream(zip.getInputStream(getEntry(part)))
        .setMaxCount(getPartSize(part))
        .get();
  }

  private ZipEntry getEntry(String part) {
    ZipEntry entry = parts.get(normalizeName(part));
    if (entry == null) {
      throw Sheet.createCorruptionError(file, new NoSuchFileException(part));
    }
    return entry;
  }

  private ZipFile open() throws IOException {
    return new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
  }

  private static String normalizeName(String name) {
    return name.replace('\\', '/').replaceFirst("^/", "").toLowerCase(Locale.ROOT);
  }
}
