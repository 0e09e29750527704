package dev.interlace.server.rpc;

import dev.interlace.server.loop.EventLoop;
import dev.interlace.v1.ClockReply;
import java.util.UUID;
import java.util.concurrent.Executor;

/**
 * The server's clock as clients see it.
 *
 * @param rate server seconds in a real second
 * @param id differs between any two clocks
 * @param lease runs a task when the time may be told, which is when no later server can tell an earlier one
 */
public record ServerClock(EventLoop loop, double rate, String id, Executor lease) {
    /** One that ends with this server. */
    public static ServerClock inMemory(EventLoop loop, double rate) {
        return new ServerClock(loop, rate, UUID.randomUUID().toString(), Runnable::run);
    }

    public ClockReply reply(long requestId) {
        return ClockReply.newBuilder()
                .setId(requestId)
                .setServerTimeS(loop.nowS())
                .setRate(rate)
                .setClockId(id)
                .build();
    }
}
