package dev.interlace.server.rpc;

import dev.interlace.server.dispatch.EventLoop;
import dev.interlace.v1.ClockReply;

/**
 * The server's clock as clients see it.
 *
 * @param rate server seconds in a real second
 * @param id differs between any two clocks
 */
public record ServerClock(EventLoop loop, double rate, String id) {

    ClockReply reply(long requestId) {
        return ClockReply.newBuilder()
                .setId(requestId)
                .setServerTimeS(loop.nowS())
                .setRate(rate)
                .setClockId(id)
                .build();
    }
}
