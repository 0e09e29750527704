package dev.interlace.server.input;

import com.google.common.net.HostAndPort;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;

/** Reads network addresses from flags. Its methods throw {@link InputException} with the flag and the cause. */
public final class Addresses {
    private static final int MAX_PORT = 65_535;

    private Addresses() {}

    public static HostAndPort parse(String flag, String text) {
        InputException malformed = new InputException(flag + " must be HOST:PORT, not \"" + text + "\"");
        try {
            // A URI's authority has the rules that gRPC applies later, with a less helpful message.
            URI uri = new URI(null, text, null, null, null).parseServerAuthority();
            if (uri.getHost() == null || uri.getUserInfo() != null || uri.getPort() < 1) {
                throw malformed;
            }
            return HostAndPort.fromString(text);
        } catch (URISyntaxException | IllegalArgumentException e) {
            throw malformed;
        }
    }

    public static int checkPort(String flag, int port) {
        if (port < 0 || port > MAX_PORT) {
            throw new InputException(flag + " is " + port + " and must be from 0 to " + MAX_PORT);
        }
        return port;
    }

    public static InetSocketAddress resolve(String hostFlag, String host, int port) {
        InetSocketAddress address = new InetSocketAddress(host, port);
        if (address.isUnresolved()) {
            throw new InputException(hostFlag + " has \"" + host + "\", which is no known address");
        }
        return address;
    }
}
