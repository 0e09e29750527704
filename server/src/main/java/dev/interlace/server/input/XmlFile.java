package dev.interlace.server.input;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UnsupportedEncodingException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.ZipException;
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
    private XmlFile() {}

    /**
     * Hands over each element in document order, the root first.
     *
     * @throws InputException if the file cannot be read or is not well-formed XML
     */
    public static void read(Path file, Consumer<XmlElement> consumer) {
        Handler handler = new Handler(file, consumer);
        try (InputStream in = new LoudAboutTruncation(InputFiles.open(file))) {
            newParser().parse(in, handler);
        } catch (SAXParseException e) {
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

    /** The parser takes an EOFException for the normal end of the file, which would hide a cut gzip stream. */
    private static final class LoudAboutTruncation extends FilterInputStream {
        LoudAboutTruncation(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            try {
                return super.read(buffer, offset, length);
            } catch (EOFException e) {
                throw new ZipException("it is cut short");
            }
        }
    }

    private static final class Handler extends DefaultHandler {
        private final Path file;
        private final Consumer<XmlElement> consumer;
        private @Nullable Locator locator;
        private int depth;
        private boolean sawRoot;

        Handler(Path file, Consumer<XmlElement> consumer) {
            this.file = file;
            this.consumer = consumer;
        }

        int line() {
            return locator == null ? 1 : Math.max(1, locator.getLineNumber());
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
            sawRoot = true;
            consumer.accept(new XmlElement(file, line(), depth++, name, values));
        }

        @Override
        public void endElement(String uri, String localName, String name) {
            depth--;
        }
    }
}
