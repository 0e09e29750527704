package dev.interlace.simulator.faults;

import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.ClientInterceptor;
import io.grpc.MethodDescriptor;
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

    /** For a new client. Any client before it is cut off without a last word, as by a loss of power. */
    public ClientInterceptor boot() {
        int boot = ++boots;
        if (latest != null) {
            latest.snap();
        }
        return new ClientInterceptor() {
            @Override
            public <Q, A> ClientCall<Q, A> interceptCall(
                    MethodDescriptor<Q, A> method, CallOptions options, Channel next) {
                FaultyCall<Q, A> call = new FaultyCall<>(next.newCall(method, options), Radio.this, time);
                if (boot == boots) {
                    latest = call;
                } else {
                    call.snap();
                }
                return call;
            }
        };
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
        return silent;
    }

    /** How long until it is worth asking {@link #isSilent()} again. */
    double silenceLeftS() {
        return Math.max(1e-6, silentUntilS - time.nowS());
    }

    /** Notes whether the server takes a call for the trip's stream. */
    void setJoined(FaultyCall<?, ?> call, boolean value) {
        if (call == latest) {
            joined = value;
            coverage.set(joined && !silent, time.nowS());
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
        time.after(silenceLeftS(), () -> {
            silent = false;
            coverage.set(joined, time.nowS());
            scheduleOutage();
        });
    }
}
