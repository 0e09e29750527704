package dev.interlace.server.input;

/** The most that a file may hold once unzipped. */
public record SizeLimit(int megabytes, String kindOfFile) {
    public static final SizeLimit XML = new SizeLimit(500, "an XML file");

    /** Lower, because a table is held in memory as a whole. */
    public static final SizeLimit CSV = new SizeLimit(100, "a CSV file");

    long bytes() {
        return (long) megabytes << 20;
    }

    String complaint() {
        return "is larger than " + megabytes + " MB unzipped, which is the limit for " + kindOfFile;
    }
}
