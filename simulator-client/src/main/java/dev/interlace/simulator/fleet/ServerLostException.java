package dev.interlace.simulator.fleet;

/** The server was out of reach before the run could begin. The message is one line. */
public final class ServerLostException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public ServerLostException(String message) {
        super(message);
    }
}
