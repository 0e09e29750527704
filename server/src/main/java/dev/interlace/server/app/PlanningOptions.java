package dev.interlace.server.app;

import com.google.common.base.CaseFormat;
import dev.interlace.server.coordination.LegShape;
import dev.interlace.server.dispatch.DispatchSettings;
import dev.interlace.server.dispatch.trip.Separation;
import dev.interlace.server.input.InputException;
import dev.interlace.server.network.Network;
import dev.interlace.server.routing.RoutingPolicy;
import dev.interlace.server.routing.RoutingSettings;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say which map to plan on, and how. Its methods throw {@link InputException} for bad values. */
public final class PlanningOptions {
    static final double COMMIT_LEAD_S = 1;

    private static final double MIN_COMMIT_LEAD_S = 0.1;
    private static final double MAX_COMMIT_LEAD_S = 60;
    private static final double MIN_SILENCE_S = 3;
    private static final double MAX_SILENCE_S = 600;

    @Mixin
    private final MapOptions map = new MapOptions();

    @Option(
            names = "--policy",
            paramLabel = "POLICY",
            description = "person-by-person (the default), or baseline: the fastest route at departure, never changed.")
    private String policy = "person-by-person";

    @Option(
            names = "--motion",
            paramLabel = "SHAPE",
            description = "full-speed (the default): lose time before intersections. cubic: the paper's trajectories.")
    private String motion = "full-speed";

    @Option(
            names = "--reroute-budget",
            paramLabel = "N",
            description = "Vehicles that re-routing may look at for each join; Infinity for no limit."
                    + " Default: ${DEFAULT-VALUE}.")
    private double rerouteBudget = RoutingSettings.DEFAULT.rerouteBudget();

    @Option(
            names = "--commit-lead",
            paramLabel = "SECONDS",
            description = "How far ahead a vehicle's plan is never changed. Default: ${DEFAULT-VALUE}.")
    private double commitLeadS = COMMIT_LEAD_S;

    @Option(
            names = "--silence",
            paramLabel = "SECONDS",
            description =
                    "Block the way of a vehicle that has said nothing for this long. Default: 20, or 3 if confirmed.")
    private @Nullable Double givenSilenceS;

    @Option(
            names = "--separation",
            paramLabel = "KIND",
            description = "timed (the default): a plan holds for the whole trip. confirmed: a vehicle stops by itself"
                    + " unless it hears that the ground ahead is free.")
    private String separation = "timed";

    Network loadNetwork() {
        return map.load(converted -> {}).network();
    }

    RoutingSettings routing() {
        if (!(rerouteBudget >= 0)) {
            throw new InputException("--reroute-budget is " + rerouteBudget + " and must not be negative");
        }
        return new RoutingSettings(
                choice("--policy", policy, RoutingPolicy.values()),
                choice("--motion", motion, LegShape.values()),
                rerouteBudget);
    }

    private static <E extends Enum<E>> E choice(String flag, String given, E[] choices) {
        List<String> names = Arrays.stream(choices)
                .map(choice -> CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_HYPHEN, choice.name()))
                .toList();
        if (!names.contains(given)) {
            throw new InputException(flag + " is \"" + given + "\" and must be " + String.join(" or ", names));
        }
        return choices[names.indexOf(given)];
    }

    DispatchSettings dispatch() {
        return DispatchSettings.defaultFor(separation())
                .withCommitLeadS(commitLeadS())
                .withSilenceS(silenceS());
    }

    public Separation separation() {
        return choice("--separation", separation, Separation.values());
    }

    public double silenceS() {
        double silenceS = givenSilenceS == null
                ? DispatchSettings.defaultFor(separation()).silenceS()
                : givenSilenceS;
        if (!(silenceS >= MIN_SILENCE_S && silenceS <= MAX_SILENCE_S)) {
            throw new InputException("--silence is " + silenceS + " and must be from 3 to 600 seconds");
        }
        return silenceS;
    }

    private double commitLeadS() {
        if (!(commitLeadS >= MIN_COMMIT_LEAD_S && commitLeadS <= MAX_COMMIT_LEAD_S)) {
            throw new InputException("--commit-lead is " + commitLeadS + " and must be from 0.1 to 60 seconds");
        }
        return commitLeadS;
    }
}
