package dev.interlace.simulator.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.xml.XmlEscapers;
import java.util.HashMap;
import java.util.Map;

/**
 * Writes the flat XML of SUMO's outputs straight into bytes. A trace has millions of lines, and general formatting of
 * their numbers would take longer than planning the trips.
 */
final class XmlOutput {
    private static final int LONGEST_NUMBER = 24;

    private final OutputFile file;
    private final String root;
    private final byte[] buffer = new byte[1 << 16];
    // The same ids come up at every step.
    private final Map<String, byte[]> escaped = new HashMap<>();
    private int length;

    XmlOutput(OutputFile file, String root) {
        this.file = file;
        this.root = root;
        markup("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<" + root + ">\n");
    }

    /** Short ASCII text that needs no escaping. */
    XmlOutput markup(String text) {
        reserve(text.length());
        for (int i = 0; i < text.length(); i++) {
            buffer[length++] = (byte) text.charAt(i);
        }
        return this;
    }

    XmlOutput attribute(String name, String value) {
        byte[] bytes = escaped.computeIfAbsent(
                value, text -> XmlEscapers.xmlAttributeEscaper().escape(text).getBytes(UTF_8));
        open(name).reserve(bytes.length);
        if (bytes.length > buffer.length) {
            file.write(bytes, bytes.length);
        } else {
            System.arraycopy(bytes, 0, buffer, length, bytes.length);
            length += bytes.length;
        }
        return markup("\"");
    }

    /** With two decimals, as SUMO writes them. */
    XmlOutput attribute(String name, double value) {
        return attribute(name, value, 100);
    }

    /** Rounded to one part in {@code scale}, which is a power of ten. */
    XmlOutput attribute(String name, double value, int scale) {
        long parts = Math.round(Math.abs(value) * scale);
        open(name).reserve(LONGEST_NUMBER);
        if (value < 0 && parts > 0) {
            buffer[length++] = '-';
        }
        digits(parts / scale);
        buffer[length++] = '.';
        for (int place = scale / 10; place > 0; place /= 10) {
            buffer[length++] = (byte) ('0' + parts / place % 10);
        }
        buffer[length++] = '"';
        return this;
    }

    XmlOutput count(String name, long value) {
        return open(name).markup(value + "\"");
    }

    /** Ends the document and commits the file. */
    void finish() {
        markup("</" + root + ">\n");
        file.write(buffer, length);
        file.commit();
    }

    private XmlOutput open(String name) {
        return markup(" ").markup(name).markup("=\"");
    }

    private void digits(long value) {
        if (value >= 10) {
            digits(value / 10);
        }
        buffer[length++] = (byte) ('0' + value % 10);
    }

    private void reserve(int bytes) {
        if (length + bytes > buffer.length) {
            file.write(buffer, length);
            length = 0;
        }
    }
}
