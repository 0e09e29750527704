package dev.interlace.server.rpc;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import dev.interlace.server.dispatch.IntersectionSchedules;
import dev.interlace.server.dispatch.PlanObserver;
import dev.interlace.server.loop.EventLoop;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.network.Intersection;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.Track;
import dev.interlace.server.timetable.Plan;
import dev.interlace.v1.CoordinatorServiceGrpc;
import dev.interlace.v1.FollowRequest;
import dev.interlace.v1.FollowResponse;
import dev.interlace.v1.GetIntersectionRequest;
import dev.interlace.v1.GetIntersectionResponse;
import dev.interlace.v1.Schedule;
import dev.interlace.v1.ScheduledPass;
import dev.interlace.v1.SubscriptionRefused;
import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Implements {@code interlace.v1.CoordinatorService}. Subscriptions live on the event loop. */
public final class CoordinatorService extends CoordinatorServiceGrpc.CoordinatorServiceImplBase
        implements PlanObserver {
    /** Changes are gathered for this long, so that followers cost the planner a bounded share of its time. */
    private static final double GATHER_S = 0.1;

    private record Topic(FollowResponse.MessageCase kind, String intersectionId) {}

    private final Network network;
    private final IntersectionSchedules schedules;
    private final EventLoop loop;
    private final SetMultimap<String, Follower> followers = LinkedHashMultimap.create();
    private final Set<String> changedIds = new LinkedHashSet<>();

    public CoordinatorService(Network network, IntersectionSchedules schedules, EventLoop loop) {
        this.network = network;
        this.schedules = schedules;
        this.loop = loop;
    }

    @Override
    public void getIntersection(GetIntersectionRequest request, StreamObserver<GetIntersectionResponse> response) {
        Optional<Intersection> found = network.intersection(request.getIntersectionId());
        if (found.isEmpty()) {
            response.onError(Status.NOT_FOUND
                    .withDescription(unknown(request.getIntersectionId()))
                    .asRuntimeException());
            return;
        }
        response.onNext(GetIntersectionResponse.newBuilder()
                .setIntersection(Messages.intersection(found.get()))
                .build());
        response.onCompleted();
    }

    private static String unknown(String id) {
        return "unknown intersection " + ClientText.quoted(id);
    }

    @Override
    public StreamObserver<FollowRequest> follow(StreamObserver<FollowResponse> responses) {
        return new Follower((ServerCallStreamObserver<FollowResponse>) responses);
    }

    @Override
    public void changed(Plan plan) {
        if (followers.isEmpty()) {
            return;
        }
        List<Track> tracks = plan.route().tracks();
        for (Track track : tracks.subList(plan.trackAt(loop.nowS()), tracks.size())) {
            String id = track.edge().toIntersectionId();
            if (track.kind() == Track.Kind.CROSSING && followers.containsKey(id)) {
                if (changedIds.isEmpty()) {
                    loop.executeAt(loop.nowS() + GATHER_S, this::publish);
                }
                changedIds.add(id);
            }
        }
    }

    private void publish() {
        for (String id : changedIds) {
            FollowResponse schedule = schedule(network.intersection(id).orElseThrow());
            followers.get(id).forEach(follower -> follower.sendSchedule(id, schedule));
        }
        changedIds.clear();
    }

    private FollowResponse schedule(Intersection intersection) {
        double nowS = loop.nowS();
        Schedule.Builder schedule =
                Schedule.newBuilder().setIntersectionId(intersection.id()).setSnapshotTimeS(nowS);
        schedules.of(intersection, nowS).forEach(pass -> schedule.addPasses(message(pass)));
        return FollowResponse.newBuilder().setSchedule(schedule).build();
    }

    private static ScheduledPass message(IntersectionSchedules.Pass pass) {
        Trajectory trajectory = pass.trajectory();
        ScheduledPass.Builder message = ScheduledPass.newBuilder()
                .setVehicleId(pass.driver().vehicleId())
                .setPlanVersion(pass.driver().version())
                .setPathId(pass.path().id())
                .setEntryTimeS(pass.entryS())
                .setExitTimeS(Messages.timeS(pass.exitS()))
                .setLengthM(trajectory.vehicle().lengthM())
                .setWidthM(trajectory.vehicle().widthM());
        for (int i = trajectory.indexAt(pass.entryS()); i <= trajectory.indexAt(pass.exitS()); i++) {
            double startS = Math.max(pass.entryS(), trajectory.arc(i).timeS());
            message.addArcs(Messages.arc(trajectory.arc(i).restartedAt(startS), pass.offsetM()));
        }
        return message.build();
    }

    /** Like a vehicle's stream, it reads the next request only when the last has been dealt with. */
    private final class Follower implements StreamObserver<FollowRequest> {
        private final ServerCallStreamObserver<FollowResponse> stream;
        private final Outbox<FollowResponse> outbox;
        private final Set<String> followedIds = new HashSet<>();

        Follower(ServerCallStreamObserver<FollowResponse> stream) {
            this.stream = stream;
            this.outbox = new Outbox<>(stream, this::leave);
            stream.disableAutoRequest();
            stream.request(1);
        }

        @Override
        public void onNext(FollowRequest request) {
            if (request.hasSubscribe()) {
                String id = request.getSubscribe().getIntersectionId();
                network.intersection(id).ifPresentOrElse(this::describeAndSubscribe, () -> refuse(id));
            } else {
                loop.execute(() -> unsubscribe(request.getUnsubscribe().getIntersectionId()));
            }
            loop.execute(() -> stream.request(1));
        }

        private void refuse(String id) {
            FollowResponse refusal = FollowResponse.newBuilder()
                    .setRefused(SubscriptionRefused.newBuilder()
                            .setIntersectionId(id)
                            .setDetail(unknown(id)))
                    .build();
            outbox.send(FollowResponse.MessageCase.REFUSED, () -> refusal);
        }

        private void describeAndSubscribe(Intersection intersection) {
            FollowResponse description = FollowResponse.newBuilder()
                    .setIntersection(Messages.intersection(intersection))
                    .build();
            String id = intersection.id();
            loop.execute(() -> {
                if (followedIds.add(id)) {
                    followers.put(id, this);
                    outbox.send(new Topic(FollowResponse.MessageCase.INTERSECTION, id), () -> description);
                    sendSchedule(id, schedule(intersection));
                }
            });
        }

        void sendSchedule(String id, FollowResponse schedule) {
            outbox.send(new Topic(FollowResponse.MessageCase.SCHEDULE, id), () -> schedule);
        }

        private void unsubscribe(String id) {
            followedIds.remove(id);
            followers.remove(id, this);
            outbox.withdraw(new Topic(FollowResponse.MessageCase.SCHEDULE, id));
        }

        @Override
        public void onError(Throwable cause) {
            leave();
        }

        @Override
        public void onCompleted() {
            loop.execute(() -> outbox.close(null, Status.OK));
            leave();
        }

        private void leave() {
            loop.execute(() -> List.copyOf(followedIds).forEach(this::unsubscribe));
        }
    }
}
