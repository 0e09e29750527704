package dev.interlace.server.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Knows the binary formats that maps and trips are often kept in, so as to say what to do with one. */
public final class UnsupportedFormats {
    private static final int HEAD_BYTES = 32;

    private UnsupportedFormats() {}

    /** Throws {@link InputException} if the file is in such a format. */
    public static void refuse(Path file) {
        String head;
        try {
            // A pipe cannot be read a second time.
            head = Files.isRegularFile(file) ? new String(InputFiles.head(file, HEAD_BYTES), ISO_8859_1) : "";
        } catch (IOException e) {
            throw new InputException(file, InputFiles.describe(e));
        }
        if (head.startsWith("PK\3\4") || head.startsWith("\320\317\21\340")) {
            throw new InputException(
                    file, "is a workbook or an archive, not text; unpack it, or save the sheet as CSV");
        }
        if (head.matches("(?s)(BZh\\d1AY&SY|\3757zXZ).*")) {
            throw new InputException(file, "is packed with bzip2 or xz; unpack it, or pack it with gzip");
        }
        if (head.startsWith("\0\0") && head.contains("OSMHeader")) {
            throw new InputException(
                    file, "is OpenStreetMap's binary PBF; make XML of it with: osmium cat FILE -o town.osm");
        }
    }
}
