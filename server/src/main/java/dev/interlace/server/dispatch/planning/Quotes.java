package dev.interlace.server.dispatch.planning;

import dev.interlace.server.coordination.Preemption;
import dev.interlace.server.dispatch.admission.Admissions;
import dev.interlace.server.dispatch.admission.Endings;
import dev.interlace.server.dispatch.admission.TripLimits;
import dev.interlace.server.dispatch.link.EndReason;
import dev.interlace.server.dispatch.link.JoinRequest;
import dev.interlace.server.dispatch.link.Quote;
import dev.interlace.server.routing.Obstacles;
import dev.interlace.server.routing.RoutedTrip;
import dev.interlace.server.routing.Router;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Consumer;

/** Works out what first plan a trip would get, and books nothing. */
public final class Quotes {
    private static final int MAX_WAITING = 100;

    private record Question(JoinRequest request, Consumer<Quote> caller) {}

    private final PlanningContext context;
    private final Router router;
    private final Admissions admissions;
    private final Queue<Question> waiting = new ArrayDeque<>();

    public Quotes(PlanningContext context, Admissions admissions) {
        this.context = context;
        this.router = context.router();
        this.admissions = admissions;
    }

    public void ask(JoinRequest request, Consumer<Quote> caller) {
        if (waiting.size() < MAX_WAITING) {
            waiting.add(new Question(request, caller));
        } else {
            caller.accept(new Quote.Refused(EndReason.OVER_LIMIT, "the server has " + MAX_WAITING + " quotes waiting"));
        }
    }

    boolean hasWork() {
        return !waiting.isEmpty();
    }

    /** If this is preempted, the question keeps its place. */
    void answerNext(double nowS) {
        Question question = waiting.element();
        Quote quote;
        try {
            quote = router.withoutEarningBudget(() -> quote(question.request(), nowS));
        } catch (Preemption.Preempted e) {
            throw e;
        } catch (RuntimeException e) {
            waiting.remove().caller().accept(new Quote.Refused(EndReason.FAILED, Endings.FAILED_TO_PLAN));
            throw e;
        }
        waiting.remove().caller().accept(quote);
    }

    private Quote quote(JoinRequest request, double nowS) {
        RoutedTrip trip = admissions.register(request).orElse(null);
        if (trip == null) {
            return new Quote.Refused(EndReason.NO_ROUTE, router.describeNoRoute(request.itinerary()));
        }
        try {
            return TripLimits.excessOfRoute(trip.trackCount(), trip.freeFlowS())
                    .<Quote>map(excess -> new Quote.Refused(EndReason.INVALID_REQUEST, excess))
                    .orElseGet(() -> plan(trip, nowS, context.leadTimes().firstStartS(request.roundTripS(), nowS)));
        } finally {
            router.remove(trip);
        }
    }

    private Quote plan(RoutedTrip trip, double nowS, double startS) {
        Optional<Obstacles> obstacles = router.diversions().findWay(trip, startS);
        if (obstacles.isPresent()) {
            return new Quote.Refused(
                    EndReason.NO_ROUTE,
                    context.blockages().describe(obstacles.get()).orElse("the way is blocked")
                            + Blockages.NO_OTHER_ROUTE);
        }
        return new Quote.Possible(
                router.admit(trip, nowS, startS, true).moves().get(0).plan(), trip.freeFlowS());
    }
}
