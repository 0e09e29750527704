package dev.interlace.simulator.demand.text;

import com.google.common.base.Ascii;

/** A fault that spoils one row or element and leaves the rest of the file usable. The message names the cause. */
public final class BadValueException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int MAX_QUOTED_LENGTH = 60;

    private final String reason;

    public BadValueException(String reason) {
        // A file may have a million of these, and nobody reads their stack traces.
        super(reason, null, false, false);
        this.reason = reason;
    }

    /** The complaint continues a sentence whose subject is the value. */
    public BadValueException(String field, String value, String complaint) {
        this(field + " \"" + Ascii.truncate(value, MAX_QUOTED_LENGTH, "...") + "\" " + complaint);
    }

    /** Never null, unlike that of other exceptions. */
    @Override
    public String getMessage() {
        return reason;
    }
}
