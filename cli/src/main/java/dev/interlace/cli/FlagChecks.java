package dev.interlace.cli;

import dev.interlace.server.input.InputException;

/** Checks that several commands make of their flags. */
final class FlagChecks {
    private FlagChecks() {}

    static void checkRange(String flag, int value, int min, int max) {
        if (value < min || value > max) {
            throw new InputException(flag + " must be " + min + " to " + max + ", not " + value);
        }
    }
}
