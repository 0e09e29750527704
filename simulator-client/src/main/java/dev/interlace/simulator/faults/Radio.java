package dev.interlace.simulator.faults;

import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.ClientInterceptor;
import io.grpc.MethodDescriptor;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** One vehicle's bad link to the server. It decides the fate of each message. Confined to the scheduler. */
public final class Radio {
    private final LinkFaults faults;
    private final Timeline time;
    private final SplittableRandom random;
    private final LinkAvailability coverage;
    private @Nullable FaultyCall<?, ?> latest;
    private boolean joined;
    private boolean silent;
    private double silentUntilS;
    private int boots;
    private boolean retired;
    private boolean off;
    private final List<Runnable> whenOn = new ArrayList<>();
    private double nextUplinkHoldS;

    public Radio(LinkFaults faults, Timeline time, SplittableRandom random) {
        this.faults = faults;
        this.time = time;
        this.random = random;
        this.coverage = new LinkAvailability(faults.latencyS());
        scheduleOutage();
    }

    public LinkAvailability coverage() {
        return coverage;
    }

    /** Cuts the present client off without a last word. */
    public void cutOff() {
        boots++;
        if (latest != null) {
            latest.snap();
        }
    }

    /** For a new client, which takes the place of any before it. */
    public ClientInterceptor boot() {
        cutOff();
        int boot = boots;
        return new ClientInterceptor() {
            @Override
            public <Q, A> ClientCall<Q, A> interceptCall(
                    MethodDescriptor<Q, A> method, CallOptions options, Channel next) {
                FaultyCall<Q, A> call = new FaultyCall<>(next.newCall(method, options), Radio.this, time);
                if (boot == boots) {
                    latest = call;
                    call.holdUplink(nextUplinkHoldS);
                    nextUplinkHoldS = 0;
                } else {
                    call.snap();
                }
                return call;
            }
        };
    }

    /** While it is off, nothing gets through in either direction, and the server is told nothing. */
    public void setOff(boolean isOff) {
        off = isOff;
        coverage.set(joined && !isSilent(), time.nowS());
        if (!off) {
            List<Runnable> waiting = List.copyOf(whenOn);
            whenOn.clear();
            waiting.forEach(Runnable::run);
        }
    }

    /** What the vehicle sends on its present stream comes that late, even if it has left the stream by then. */
    public void holdUplink(double durationS) {
        if (latest != null) {
            latest.holdUplink(durationS);
        }
    }

    /** The same for a new stream, so that even its Join comes late. */
    public void holdNextUplink(double durationS) {
        nextUplinkHoldS = durationS;
        if (latest != null) {
            latest.snap();
        }
    }

    /** The trip is over, so no more outages need be made up. */
    public void retire() {
        retired = true;
    }

    double delayS() {
        return isFaulty() ? faults.latencyS() * random.nextDouble() : 0;
    }

    boolean drops() {
        return isFaulty() && random.nextDouble() < faults.dropRate();
    }

    boolean duplicates() {
        return isFaulty() && random.nextDouble() < faults.duplicateRate();
    }

    boolean isSilent() {
        return silent || off;
    }

    /** Runs the task when it is worth asking {@link #isSilent()} again. */
    void afterSilence(Runnable task) {
        if (off) {
            whenOn.add(task);
        } else {
            time.after(Math.max(1e-6, silentUntilS - time.nowS()), task);
        }
    }

    /** Notes whether the server takes a call for the trip's stream. */
    void setJoined(FaultyCall<?, ?> call, boolean value) {
        // A late Join takes the trip away from the stream that the vehicle is on.
        if (call == latest || value) {
            joined = value && call == latest;
            coverage.set(joined && !isSilent(), time.nowS());
        }
    }

    private boolean isFaulty() {
        return time.nowS() < faults.healedS();
    }

    private void scheduleOutage() {
        if (faults.outagesPerS() > 0) {
            time.after(-Math.log(1 - random.nextDouble()) / faults.outagesPerS(), this::fallSilent);
        }
    }

    private void fallSilent() {
        if (retired || !isFaulty()) {
            return;
        }
        silent = true;
        silentUntilS = Math.min(time.nowS() + faults.outageS(), faults.healedS());
        coverage.set(false, time.nowS());
        time.after(Math.max(1e-6, silentUntilS - time.nowS()), () -> {
            silent = false;
            coverage.set(joined && !off, time.nowS());
            scheduleOutage();
        });
    }
}
