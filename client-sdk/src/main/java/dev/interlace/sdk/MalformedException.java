package dev.interlace.sdk;

/** A message from the server breaks the protocol's rules. */
final class MalformedException extends Exception {
    private static final long serialVersionUID = 1L;

    MalformedException(String cause) {
        super(cause);
    }

    static void check(boolean rule, String cause) throws MalformedException {
        if (!rule) {
            throw new MalformedException(cause);
        }
    }
}
