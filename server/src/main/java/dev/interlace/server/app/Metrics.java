package dev.interlace.server.app;

import com.google.common.base.Ascii;
import dev.interlace.server.dispatch.Operations;
import dev.interlace.server.dispatch.link.EndReason;
import dev.interlace.server.rpc.ServerControl;
import dev.interlace.server.tls.Certificates;
import dev.interlace.v1.Member;
import dev.interlace.v1.MemberRole;
import io.grpc.Status;
import io.prometheus.metrics.core.metrics.Counter;
import io.prometheus.metrics.core.metrics.Gauge;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.instrumentation.jvm.JvmMetrics;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;

/** The server's figures for Prometheus. docs/operations.md lists them. Thread-safe. */
final class Metrics {
    static final String CONTENT_TYPE = PrometheusTextFormatWriter.CONTENT_TYPE;

    private static final double[] BOUNDS_S = {0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5};

    /** A planner that is too busy to answer shows its last figures. */
    private static final int PATIENCE_MS = 1000;

    private final PrometheusRegistry registry = new PrometheusRegistry();
    final Counter joins = counter("joins", "Well-formed Join messages, which start trips or resume them.");
    final Counter firstPlans = counter("first_plans", "First plans sent.");
    final Counter planChanges = counter("plan_changes", "Plans sent to replace others.");
    final Counter planRefusals = counter("plan_refusals", "Plans that vehicles refused.");
    final Counter stopOrders = counter("stop_orders", "Orders to stop sent, repeats included.");
    final Counter dangerWarnings = counter("danger_warnings", "Those that said a collision may be unavoidable.");
    final Histogram joinSeconds = histogram("join_seconds", "From a Join coming to its first plan leaving.");
    private final Counter tripEnds = counter("trip_ends", "Trips ended or refused, as told to vehicles.", "reason");
    private final Counter callRefusals = counter("call_refusals", "Calls refused for a role or a limit.", "code");
    private final Counter trials = counter("trials", "Trials of one vehicle on one route.");
    private final Counter takeovers = counter("takeovers", "Times that this server has begun to plan.");
    private final Histogram commitSeconds = histogram("commit_seconds", "Commits to the log.");
    private final Gauge ready = gauge("ready", "1 if it is ready to plan.");
    private final Gauge leader = gauge("leader", "1 if it is the member that plans.");
    private final Gauge streams = gauge("streams", "Open calls.");
    private final Gauge vehicles = gauge("vehicles", "Vehicles on a trip.");
    private final Gauge stopped = gauge("stopped_vehicles", "Those that are neither scheduled, driving nor overdue.");
    private final Gauge overdue = gauge("overdue_vehicles", "Those whose plans are over, and that have not said so.");
    private final Gauge queued = gauge("queued_trips", "Trips that wait their turn to be planned.");
    private final Gauge delay =
            gauge("mean_delay_seconds", "How much longer the planned trips take than on empty roads.");
    private final Gauge draining = gauge("draining", "1 if it refuses new trips on an operator's word.");
    private final Gauge takesStreams = gauge("takes_streams", "1 if it takes vehicles' streams.");
    private final Gauge closedEdges = gauge("closed_edges", "Closed edges.");
    private final Gauge closedLanes = gauge("closed_lanes", "Lanes that are closed by themselves.");
    private final Gauge plans = gauge("booked_plans", "Plans in the timetable.");
    private volatile List<Member> members = List.of();
    private boolean hasJvm;
    private long trialsCounted;

    Metrics() {
        for (EndReason reason : EndReason.values()) {
            tripEnds.initLabelValues(Ascii.toLowerCase(reason.name()));
        }
        perMember("up", "1 if the leader hears from it.", member -> member.getUp() ? 1 : 0);
        perMember(
                "voter",
                "1 if it is meant to vote.",
                member -> member.getRole() == MemberRole.MEMBER_ROLE_NON_VOTER ? 0 : 1);
        perMember(
                "joining",
                "1 if it does not vote until it has caught up.",
                member -> member.getRole() == MemberRole.MEMBER_ROLE_JOINING ? 1 : 0);
        perMember("lag_entries", "How far its log is behind the leader's.", Member::getLagEntries);
        perMember("streams", "The vehicles' streams that it holds.", Member::getStreams);
    }

    /** Only the leader has these. */
    private void perMember(String name, String help, ToDoubleFunction<Member> value) {
        GaugeWithCallback.builder()
                .name("interlace_member_" + name)
                .help(help)
                .labelNames("member")
                .callback(gauge ->
                        members.forEach(member -> gauge.call(value.applyAsDouble(member), member.getMemberId())))
                .register(registry);
    }

    void followExpiryOf(Certificates certificates) {
        GaugeWithCallback.builder()
                .name("interlace_certificate_expiry_timestamp_seconds")
                .help("When this server's certificate ends.")
                .callback(gauge -> gauge.call((double) certificates.expiry().getEpochSecond()))
                .register(registry);
    }

    private Counter counter(String name, String help, String... labels) {
        return Counter.builder()
                .name("interlace_" + name)
                .help(help)
                .labelNames(labels)
                .register(registry);
    }

    private Gauge gauge(String name, String help) {
        return Gauge.builder().name("interlace_" + name).help(help).register(registry);
    }

    private Histogram histogram(String name, String help) {
        return Histogram.builder()
                .name("interlace_" + name)
                .help(help)
                .classicOnly()
                .classicUpperBounds(BOUNDS_S)
                .register(registry);
    }

    void ended(EndReason reason) {
        tripEnds.labelValues(Ascii.toLowerCase(reason.name())).inc();
    }

    void refused(Status status) {
        callRefusals.labelValues(Ascii.toLowerCase(status.getCode().name())).inc();
    }

    void committed(double seconds) {
        commitSeconds.observe(seconds);
    }

    synchronized void tookOver() {
        takeovers.inc();
        trialsCounted = 0;
    }

    void write(OutputStream out, Leadership leadership, int openStreams) throws IOException {
        addJvm();
        Optional<PlannerServices> planner = leadership.planner();
        ready.set(leadership.unreadiness().isEmpty() ? 1 : 0);
        leader.set(planner.isPresent() ? 1 : 0);
        streams.set(openStreams);
        takesStreams.set(leadership.refusalOfStreams().isEmpty() ? 1 : 0);
        ServerControl control = planner.map(PlannerServices::control).orElse(ServerControl.NONE);
        members = control.members();
        draining.set(control.isDraining() ? 1 : 0);
        planner.ifPresentOrElse(
                this::ask,
                () -> List.of(vehicles, stopped, overdue, queued, delay, closedEdges, closedLanes, plans)
                        .forEach(gauge -> gauge.set(0)));
        PrometheusTextFormatWriter.create().write(out, registry.scrape());
    }

    /** On the first scrape, since it slows the start. */
    private synchronized void addJvm() {
        if (!hasJvm) {
            hasJvm = true;
            JvmMetrics.builder().register(registry);
        }
    }

    private void ask(PlannerServices planner) {
        CompletableFuture.runAsync(
                        () -> note(planner.dispatcher().operations().status()),
                        planner.clock().loop()::execute)
                .completeOnTimeout(null, PATIENCE_MS, TimeUnit.MILLISECONDS)
                .join();
    }

    private synchronized void note(Operations.Status status) {
        vehicles.set(status.trips());
        stopped.set(status.stoppedTrips());
        overdue.set(status.overdueTrips());
        queued.set(status.queuedTrips());
        delay.set(status.meanDelayS());
        closedEdges.set(status.closedEdges());
        closedLanes.set(status.closedLanes());
        plans.set(status.plans());
        trials.inc(Math.max(0, status.trials() - trialsCounted));
        trialsCounted = status.trials();
    }
}
