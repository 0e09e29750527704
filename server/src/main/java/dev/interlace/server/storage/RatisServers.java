package dev.interlace.server.storage;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.ratis.RaftConfigKeys;
import org.apache.ratis.conf.Parameters;
import org.apache.ratis.conf.RaftProperties;
import org.apache.ratis.grpc.GrpcConfigKeys;
import org.apache.ratis.protocol.RaftGroup;
import org.apache.ratis.protocol.RaftGroupId;
import org.apache.ratis.protocol.RaftPeer;
import org.apache.ratis.protocol.RaftPeerId;
import org.apache.ratis.rpc.SupportedRpcType;
import org.apache.ratis.server.RaftServer;
import org.apache.ratis.server.RaftServerConfigKeys;
import org.apache.ratis.server.RaftServerConfigKeys.Log;
import org.apache.ratis.server.RaftServerConfigKeys.Rpc;
import org.apache.ratis.server.RaftServerConfigKeys.Snapshot;
import org.apache.ratis.server.storage.RaftStorage;
import org.apache.ratis.thirdparty.io.grpc.ServerServiceDefinition;
import org.apache.ratis.util.ExitUtils;
import org.apache.ratis.util.SizeInBytes;
import org.apache.ratis.util.TimeDuration;

/** Configures Ratis. */
final class RatisServers {
    static final RaftGroupId GROUP = RaftGroupId.valueOf(DataDirectory.GROUP);

    /** Long enough to sit out a busy host's hiccups, and short enough to leave most of the 3 s for a failover. */
    private static final int ELECTION_MS = 400;

    private static final int LONE_ELECTION_MS = 10;

    /** A new member is made a voter when it lacks no more entries than this. */
    private static final int CAUGHT_UP_ENTRIES = 100;

    private static final TimeDuration NEVER = TimeDuration.valueOf(3650, TimeUnit.DAYS);

    private RatisServers() {}

    static RaftPeerId idOf(Membership membership) {
        return RaftPeerId.valueOf(membership.isAlone() ? "alone" : membership.id());
    }

    /** Those that found the group. Once the log has a configuration, that counts instead. */
    static RaftGroup founders(Membership membership) {
        return RaftGroup.valueOf(
                GROUP,
                membership.isAlone()
                        ? List.of(RaftPeer.newBuilder().setId(idOf(membership)).build())
                        : membership.addresses().entrySet().stream()
                                .map(member ->
                                        peer(member.getKey(), member.getValue().toString()))
                                .toList());
    }

    static RaftPeer peer(String id, String address) {
        return RaftPeer.newBuilder().setId(id).setAddress(address).build();
    }

    /** With no log, the server answers on the group's port and takes no part in Raft. */
    static RaftServer build(
            StoreSettings settings, LogStateMachine machine, boolean withLog, List<ServerServiceDefinition> services)
            throws IOException {
        // Or a port in use would end the process with no word from us.
        ExitUtils.disableSystemExit();
        Membership membership = settings.membership();
        RaftProperties properties = storingIn(settings.directory());
        Parameters parameters = new Parameters();
        boundTheLog(properties, settings.snapshotEntries());
        setTimeouts(properties);
        if (membership.isAlone()) {
            runAlone(properties);
        } else {
            connect(settings, properties, parameters);
            GrpcConfigKeys.Server.setServicesCustomizer(parameters, (builder, types) -> builder.addServices(services));
        }
        return RaftServer.newBuilder()
                .setServerId(idOf(membership))
                .setGroup(withLog ? founders(membership) : null)
                .setOption(RaftStorage.StartupOption.RECOVER)
                .setProperties(properties)
                .setParameters(parameters)
                .setStateMachine(machine)
                .build();
    }

    /** Ratis's own setting is text, which it splits at commas, trims, and searches for variables. */
    private static RaftProperties storingIn(Path directory) {
        return new RaftProperties() {
            @Override
            public List<File> getFiles(String name, List<File> otherwise) {
                return name.equals(RaftServerConfigKeys.STORAGE_DIR_KEY)
                        ? List.of(directory.toAbsolutePath().toFile())
                        : super.getFiles(name, otherwise);
            }
        };
    }

    private static void runAlone(RaftProperties properties) {
        RaftConfigKeys.Rpc.setType(properties, new LoneTransport());
        Rpc.setFirstElectionTimeoutMin(properties, millis(LONE_ELECTION_MS));
        Rpc.setFirstElectionTimeoutMax(properties, millis(2 * LONE_ELECTION_MS));
        // This is also the pause of the process after which a leader steps down, and nobody else can have taken over.
        RaftServerConfigKeys.LeaderElection.setLeaderStepDownWaitTime(properties, NEVER);
    }

    private static void boundTheLog(RaftProperties properties, int snapshotEntries) {
        Snapshot.setAutoTriggerEnabled(properties, true);
        Snapshot.setAutoTriggerThreshold(properties, snapshotEntries);
        Snapshot.setTriggerWhenStopEnabled(properties, false);
        Snapshot.setRetentionFileNum(properties, 2);
        // Also while a member is away. It gets the snapshot when it is back.
        Log.setPurgeUptoSnapshotIndex(properties, true);
        Log.setPurgeGap(properties, 1);
        Log.setSegmentSizeMax(properties, SizeInBytes.valueOf("4MB"));
        Log.setPreallocatedSize(properties, SizeInBytes.valueOf("1MB"));
        Log.setSegmentCacheNumMax(properties, 2);
        // It would double the writes, only to let followers apply their logs sooner after a restart.
        Log.setLogMetadataEnabled(properties, false);
        RaftServerConfigKeys.RetryCache.setExpiryTime(properties, millis(5000));
    }

    private static void setTimeouts(RaftProperties properties) {
        Rpc.setTimeoutMin(properties, millis(ELECTION_MS));
        Rpc.setTimeoutMax(properties, millis(2 * ELECTION_MS));
        // By default a leader that has lost its majority sits out 10 s, though it may be the only one who can win.
        RaftServerConfigKeys.LeaderElection.setLeaderStepDownWaitTime(properties, millis(2000));
        // By default a process that was paused for a minute shuts its log down.
        RaftServerConfigKeys.setCloseThreshold(properties, NEVER);
        Log.Appender.setRetryPolicy(properties, "1ms,10, 200ms,2000000000");
        Log.Appender.setWaitTimeMin(properties, TimeDuration.ZERO);
    }

    /** Over gRPC, as Ratis's faster Netty transport has no TLS. */
    private static void connect(StoreSettings settings, RaftProperties properties, Parameters parameters) {
        RaftConfigKeys.Rpc.setType(properties, SupportedRpcType.GRPC);
        GrpcConfigKeys.Server.setHost(
                properties, settings.membership().address().getHost());
        GrpcConfigKeys.Server.setPort(
                properties, settings.membership().address().getPort());
        RaftServerConfigKeys.setStagingCatchupGap(properties, CAUGHT_UP_ENTRIES);
        RaftServerConfigKeys.setStagingTimeout(properties, millis(10_000));
        StoreSettings.Tls tls = settings.tls();
        if (tls != null) {
            GrpcConfigKeys.TLS.setConf(parameters, tls.config());
        }
    }

    private static TimeDuration millis(int count) {
        return TimeDuration.valueOf(count, TimeUnit.MILLISECONDS);
    }
}
