package dev.interlace.sdk;

/** Calls the application's code so that a fault in it cannot stop a trip. */
final class Callbacks {
    private static final System.Logger LOG = System.getLogger(Callbacks.class.getName());

    private Callbacks() {}

    static void run(Runnable callback) {
        try {
            callback.run();
        } catch (RuntimeException | AssertionError | LinkageError e) {
            LOG.log(System.Logger.Level.WARNING, "A listener failed; the trip goes on", e);
        }
    }
}
