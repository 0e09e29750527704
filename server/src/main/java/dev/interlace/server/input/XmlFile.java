package dev.interlace.server.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.UnsupportedEncodingException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Streams the start tags of an XML file, plain or gzipped. It never loads anything that the file refers to. */
public final class XmlFile {
    /** The parser holds a whole tag or comment in memory, several times over. */
    private static final int MAX_TAG_MEGABYTES = 16;

    /** The parser also holds every open element. No format of ours nests a tenth as deep. */
    private static final int MAX_DEPTH = 100;

    private XmlFile() {}

    /**
     * Hands over each element in document order, the root first.
     *
     * @throws InputException if the file cannot be read or is not well-formed XML
     */
    public static void read(Path file, Consumer<XmlElement> consumer) {
        Handler handler = new Handler(file, consumer);
        try (InputStream in = new MeteredStream(InputFiles.open(file, SizeLimit.XML), handler::onRead)) {
            newParser().parse(in, handler);
        } catch (SAXParseException e) {
            if (!handler.sawRoot) {
                UnsupportedFormats.refuse(file);
            }
            String kind = handler.sawRoot ? "broken XML: " : "not an XML file that can be read: ";
            throw new InputException(
                    file, Math.max(1, e.getLineNumber()), kind + inPlainWords(String.valueOf(e.getMessage())));
        } catch (UnsupportedEncodingException e) {
            throw new InputException(file, 1, "unknown encoding " + e.getMessage());
        } catch (IOException e) {
            throw handler.sawRoot
                    ? new InputException(file, handler.line(), InputFiles.describe(e))
                    : new InputException(file, InputFiles.describe(e));
        } catch (SAXException e) {
            throw new InputException(file, handler.line(), "broken XML: " + e.getMessage());
        }
    }

    private static String inPlainWords(String parserMessage) {
        if (parserMessage.contains("disallow-doctype-decl")) {
            return "it has a DOCTYPE, which is not allowed because it could load other files";
        }
        if (parserMessage.contains("UTF-8 sequence")) {
            return "a character is not UTF-8; save it as UTF-8, or declare its encoding in <?xml ...?>";
        }
        return parserMessage.contains("[xX][mM][lL]")
                ? "<?xml ...?> must be the very first thing in it"
                : parserMessage;
    }

    private static SAXParser newParser() {
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            // With no DOCTYPE there are no entities, external or expanding.
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            return factory.newSAXParser();
        } catch (ParserConfigurationException | SAXException e) {
            throw new IllegalStateException("the JDK's XML parser lacks a standard feature", e);
        }
    }

    private static final class Handler extends DefaultHandler {
        private final Path file;
        private final Consumer<XmlElement> consumer;
        private @Nullable Locator locator;
        private int depth;
        private boolean sawRoot;
        private long bytesRead;
        private long bytesAtLastTag;

        Handler(Path file, Consumer<XmlElement> consumer) {
            this.file = file;
            this.consumer = consumer;
        }

        int line() {
            return locator == null ? 1 : Math.max(1, locator.getLineNumber());
        }

        void onRead(long bytes) {
            bytesRead = bytes;
            if (bytes - bytesAtLastTag > MAX_TAG_MEGABYTES << 20) {
                throw new InputException(
                        file, line(), "has a tag, comment or text of over " + MAX_TAG_MEGABYTES + " MB");
            }
        }

        @Override
        public void setDocumentLocator(Locator documentLocator) {
            locator = documentLocator;
        }

        @Override
        public void startElement(String uri, String localName, String name, Attributes attributes) {
            Map<String, String> values = new HashMap<>();
            for (int i = 0; i < attributes.getLength(); i++) {
                values.put(attributes.getQName(i), attributes.getValue(i).strip());
            }
            if (depth == MAX_DEPTH) {
                throw new InputException(file, line(), "has elements nested over " + MAX_DEPTH + " deep");
            }
            sawRoot = true;
            bytesAtLastTag = bytesRead;
            consumer.accept(new XmlElement(file, line(), depth++, name, values));
        }

        @Override
        public void endElement(String uri, String localName, String name) {
            depth--;
        }
    }
}
