package dev.interlace.server.web;

import com.google.common.base.Ascii;
import com.google.common.net.HostAndPort;
import com.google.common.net.InetAddresses;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/**
 * Guards a loopback port against DNS rebinding. A web site can point its own name at 127.0.0.1 and then read the port
 * through its visitor's browser, but the request still carries the site's name.
 */
final class HostCheck {
    private HostCheck() {}

    /** A port on any other address is open to its network anyway, under names that only its owner knows. */
    static boolean allows(InetSocketAddress bound, @Nullable String hostHeader) {
        if (hostHeader == null || !bound.getAddress().isLoopbackAddress()) {
            return true;
        }
        try {
            String host = HostAndPort.fromString(hostHeader).getHost();
            return InetAddresses.isInetAddress(host)
                    || Ascii.equalsIgnoreCase(host, "localhost")
                    || Ascii.equalsIgnoreCase(host, bound.getHostString());
        } catch (IllegalArgumentException e) {
            return false;
        }
    }
}
