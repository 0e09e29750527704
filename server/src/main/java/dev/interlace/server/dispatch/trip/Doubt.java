package dev.interlace.server.dispatch.trip;

import dev.interlace.server.coordination.Stopping;
import dev.interlace.server.motion.State;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.timetable.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Why the server does not take it that a vehicle is where its plan has it. The ground where it may be instead is booked
 * as stretches; see {@link Plan#orAsFarAs}.
 */
public sealed interface Doubt {
    List<Plan> stretches();

    /** What is left of it once the vehicle has said where it is. */
    @Nullable
    Strayed strayed();

    /**
     * Nothing has been heard of it for too long. It may have stopped anywhere from a position on.
     *
     * @param sinceS when it was found to be silent
     * @param stretches one for each plan that it might be driving on from there
     * @param reports whether it is known to send position reports, so that only one of those will do
     */
    record Silent(
            double sinceS,
            double fromM,
            List<Plan> stretches,
            boolean reports,
            @Nullable Strayed strayed) implements Doubt {
        /** {@code limitM} gives the furthest that the vehicle can get under each version, which may be infinite. */
        public static Silent from(
                double sinceS, double fromM, LongToDoubleFunction limitM, boolean reports, LivePlans live) {
            List<Plan> stretches = new ArrayList<>();
            for (long version : live.versions()) {
                Plan whole = live.whole(version);
                Trajectory furthest = whole.trajectory();
                double nearestM = Math.max(fromM, furthest.startM());
                double endM = whole.endM();
                double toM = limitM.applyAsDouble(version);
                if (toM >= whole.course().startM() && toM < endM) {
                    Plan nearest = Stopping.from(whole, new State(sinceS, Math.min(nearestM, toM), 0), 1);
                    stretches.add(nearest.orAsFarAs(
                            Stopping.from(whole, new State(sinceS, toM, 0), 1).trajectory()));
                } else if (toM >= endM && nearestM < endM) {
                    State stopped = new State(furthest.passTimeS(nearestM), nearestM, 0);
                    stretches.add(Stopping.from(whole, stopped, 1).orAsFarAs(furthest));
                }
            }
            Strayed strayed = live.strayed();
            if (strayed != null) {
                stretches.add(strayed.stretch());
            }
            return new Silent(sinceS, fromM, List.copyOf(stretches), reports, strayed);
        }
    }

    /**
     * It has not kept to a plan. The place where it stops stays blocked until it is seen to follow a later one.
     *
     * @param version of the plan that it did not keep to
     */
    record Strayed(long version, Plan stretch) implements Doubt {
        @Override
        public List<Plan> stretches() {
            return List.of(stretch);
        }

        @Override
        public Strayed strayed() {
            return this;
        }

        /** The nearest place at which it may stand. */
        public double fromM() {
            return stretch.trajectory().lastArc().positionM();
        }

        /** The furthest, which is the end of the route if braking may take it there. */
        public double toM() {
            return stretch.furthest().stateAt(stretch.furthest().endS()).positionM();
        }
    }
}
