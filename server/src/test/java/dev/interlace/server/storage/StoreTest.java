package dev.interlace.server.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ImmutableSortedMap;
import com.google.common.hash.Hashing;
import com.google.common.net.HostAndPort;
import com.google.common.primitives.Bytes;
import com.google.common.primitives.Ints;
import com.google.protobuf.CodedInputStream;
import dev.interlace.server.app.Rig;
import dev.interlace.server.dispatch.persistence.PlanningOutcome;
import dev.interlace.server.input.InputException;
import dev.interlace.server.maps.Grid;
import dev.interlace.server.stored.Manifest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class StoreTest {
    private static final int SNAPSHOT_ENTRIES = 10;

    @TempDir
    Path data;

    private final Incident incident = new Incident();

    static Store open(Path directory, Membership membership, Incident incident) {
        return Store.open(
                new StoreSettings(directory, membership, null, SNAPSHOT_ENTRIES, 0, StoreSettings.MAX_ABSENCE_S),
                incident.network);
    }

    private Store open() {
        return open(data, Membership.ALONE, incident);
    }

    static Store.Inheritance lead(Store store) throws Exception {
        Rig.await(store::isLeader);
        return store.takeOver("127.0.0.1:1", 1, seconds -> {});
    }

    static void commit(LeaderJournal journal, PlanningOutcome outcome) throws InterruptedException {
        CountDownLatch stored = new CountDownLatch(1);
        journal.append(outcome, List.of(stored::countDown));
        stored.await();
    }

    private void write(List<PlanningOutcome> outcomes) throws Exception {
        try (Store store = open();
                LeaderJournal journal = lead(store).journal()) {
            for (PlanningOutcome outcome : outcomes) {
                commit(journal, outcome);
            }
        }
    }

    private PlanningOutcome read() throws Exception {
        try (Store store = open()) {
            Store.Inheritance inheritance = lead(store);
            inheritance.journal().close();
            return inheritance.state();
        }
    }

    private List<Path> files(String prefix) throws IOException {
        try (Stream<Path> all = Files.walk(data)) {
            return all.filter(file -> Files.isRegularFile(file)
                            && file.getFileName().toString().startsWith(prefix))
                    .sorted()
                    .toList();
        }
    }

    private Map<Path, String> contents() throws IOException {
        Map<Path, String> contents = new TreeMap<>();
        for (Path file : files("")) {
            contents.put(
                    file, Hashing.sha256().hashBytes(Files.readAllBytes(file)) + " " + Files.getLastModifiedTime(file));
        }
        return contents;
    }

    private void assertRefusedUntouched(Runnable opening, String cause) throws IOException {
        Map<Path, String> before = contents();
        assertThatThrownBy(opening::run)
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(data.toString(), cause);
        assertThat(contents()).isEqualTo(before);
    }

    @Test
    void everythingComesBackThroughSnapshotsAndTheLog() throws Exception {
        write(incident.outcomes());

        assertThat(files("snapshot")).isNotEmpty();
        incident.assertIsAllOf(read());
    }

    @Test
    void theDiskDoesNotGrowWithWhatHasBeenWritten() throws Exception {
        PlanningOutcome large = incident.copies(3000);
        long eachBytes = OutcomeCodec.write(List.of(large)).stream()
                .mapToLong(part -> part.build().getSerializedSize())
                .sum();

        write(IntStream.range(0, 60).mapToObj(i -> large).toList());

        assertThat(eachBytes).as("it takes several entries").isGreaterThan(OutcomeCodec.PART_BYTES);
        assertThat(files("").stream().mapToLong(file -> file.toFile().length()).sum())
                .isLessThan(30 * eachBytes);
        assertThat(read().trips()).containsExactlyInAnyOrderElementsOf(large.trips());
    }

    @Test
    void aChangeInPartsIsAllOrNothingAlsoAcrossASnapshot() {
        var parts = OutcomeCodec.write(List.of(incident.copies(3000)));
        StoredState state = new StoredState();
        state.apply(parts.get(0).build());
        StoredState restarted = new StoredState();
        restarted.load(state.snapshot());
        assertThat(restarted.read(incident.network).trips()).isEmpty();

        parts.stream().skip(1).forEach(part -> restarted.apply(part.build()));

        assertThat(restarted.read(incident.network).trips()).hasSize(3000);
    }

    @Test
    void aReplacedPlannerStoresAndSendsNothing() throws Exception {
        List<String> sent = new ArrayList<>();
        try (Store store = open();
                LeaderJournal old = lead(store).journal();
                LeaderJournal successor = lead(store).journal()) {
            old.append(incident.copies(1), List.of(() -> sent.add("a plan")));
            old.whenLeased(() -> sent.add("the time"));
            Rig.await(old::isOver);
            assertThat(successor.isOver()).isFalse();
        }

        assertThat(sent).isEmpty();
        assertThat(read().trips()).isEmpty();
    }

    @Test
    void aDirectoryInUseOrOfAnotherMapOrGroupIsRefused() throws Exception {
        write(incident.outcomes());
        try (Store held = open()) {
            assertThatThrownBy(this::open).hasMessageContaining("is in use by another server");
            assertThat(held.failure()).isEmpty();
        }
        Membership member =
                new Membership("a", ImmutableSortedMap.of("a", HostAndPort.fromParts("127.0.0.1", 1)), false);
        StoreSettings settings =
                new StoreSettings(data, Membership.ALONE, null, SNAPSHOT_ENTRIES, 0, StoreSettings.MAX_ABSENCE_S);

        assertRefusedUntouched(() -> Store.open(settings, new Grid(4, 4).build()), "another map");
        assertRefusedUntouched(() -> open(data, member, incident), "belongs to a server with no group");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a,b", "${user.home}", "ends with a space "})
    void aDirectoryIsUsedAsItIsNamed(String name) throws Exception {
        Path directory = data.resolve(name);
        try (Store store = open(directory, Membership.ALONE, incident);
                LeaderJournal journal = lead(store).journal()) {
            commit(journal, incident.copies(1));
        }

        assertThat(files("log_")).isNotEmpty().allMatch(file -> file.startsWith(directory));
    }

    @Test
    void somebodyElsesDirectoryIsRefused() throws IOException {
        Files.writeString(data.resolve("thesis.tex"), "years of work");

        assertRefusedUntouched(this::open, "neither empty nor a data directory");
    }

    @Test
    void aNewerFormatIsRefused() throws Exception {
        write(incident.outcomes());
        byte[] newer =
                Manifest.newBuilder().setFormat(StoredState.FORMAT + 1).build().toByteArray();
        Files.write(
                data.resolve("manifest"),
                Bytes.concat(
                        newer,
                        Ints.toByteArray(Hashing.crc32c().hashBytes(newer).asInt())));

        assertRefusedUntouched(this::open, "from a newer release");
    }

    @ParameterizedTest
    @CsvSource({
        "manifest, flip, wrong checksum",
        "manifest, delete, manifest is missing",
        "snapshot, flip, wrong checksum",
        "log_, flip, log_inprogress_0",
        "log_, delete, log is missing",
        "log_, halve, log ends",
        "raft-meta, delete, raft-meta"
    })
    void damageIsRefused(String prefix, String harm, String cause) throws Exception {
        write(incident.outcomes());
        for (Path file : files(prefix)) {
            if (file.toString().endsWith(".md5")) {
                continue;
            }
            byte[] bytes = Files.readAllBytes(file);
            int middle = usedLength(bytes) / (prefix.equals("log_") ? 8 : 2);
            switch (harm) {
                case "flip" -> {
                    bytes[middle] ^= 1;
                    Files.write(file, bytes);
                }
                case "halve" -> Files.write(file, Arrays.copyOf(bytes, middle));
                default -> Files.delete(file);
            }
        }

        assertRefusedUntouched(this::open, cause);
    }

    private static int usedLength(byte[] bytes) {
        int length = bytes.length;
        while (bytes[length - 1] == 0) {
            length--;
        }
        return length;
    }

    /** Where each entry of a log file starts, and then where the last one ends. */
    private static List<Integer> entryStarts(byte[] log) throws IOException {
        List<Integer> starts = new ArrayList<>(List.of(8));
        for (int at = 8; at < log.length && log[at] != 0; starts.add(at)) {
            CodedInputStream in = CodedInputStream.newInstance(log, at, log.length - at);
            at += in.readRawVarint32() + in.getTotalBytesRead() + Integer.BYTES;
        }
        return starts;
    }

    /** Those bytes of the last entry never reach the disk; 0 stands for its end. */
    @ParameterizedTest
    @CsvSource({"100, 0", "0, 600", "600, 1700"})
    void aWriteThatACrashCutOffIsNoDamage(int from, int to) throws Exception {
        write(incident.outcomes());
        write(List.of(incident.copies(20)));
        Path log = files("log_inprogress").get(0);
        byte[] bytes = Bytes.concat(Files.readAllBytes(log), new byte[4096]);
        List<Integer> starts = entryStarts(bytes);
        int start = starts.get(starts.size() - 2);
        Arrays.fill(bytes, start + from, to == 0 ? bytes.length : start + to, (byte) 0);
        Files.write(log, bytes);
        // A snapshot is taken only of entries that are safely on disk.
        for (Path snapshot : files("snapshot")) {
            Files.delete(snapshot);
        }

        incident.assertIsAllOf(read());
    }

    @ParameterizedTest
    @CsvSource({"3, 1, 0", "3, 1, 65536", "2, 50, 0"})
    void aFlippedBitNearTheEndOfTheLogIsNotTakenForACrash(int entryFromEnd, int offset, int padding) throws Exception {
        write(incident.outcomes());
        Path log = files("log_inprogress").get(0);
        byte[] bytes = Bytes.concat(Files.readAllBytes(log), new byte[padding]);
        List<Integer> starts = entryStarts(bytes);
        // At offset 1 this adds 8,192 to the entry's length.
        bytes[starts.get(starts.size() - entryFromEnd) + offset] ^= 0x40;
        Files.write(log, bytes);

        assertRefusedUntouched(this::open, "is damaged: log_inprogress_0");
    }

    @Test
    @Tag("slow")
    void aMemberThatWasAwayForLongCatchesUpFromASnapshotAndCanLead() throws Exception {
        var addresses = ImmutableSortedMap.of("a", loopback(), "b", loopback(), "c", loopback());
        Map<String, Store> stores = new TreeMap<>();
        try {
            for (String id : List.of("a", "b")) {
                stores.put(id, founder(id, addresses));
            }
            String leader = awaitLeader(stores);
            try (LeaderJournal journal = lead(stores.get(leader)).journal()) {
                for (int i = 0; i < 14; i++) {
                    commit(journal, incident.copies(3000));
                }
                stores.put("c", founder("c", addresses));
                Rig.await(() -> stores.get("c").leaderAddress().isPresent());
                stores.remove(leader.equals("a") ? "b" : "a").close();
                commit(journal, incident.copies(3001));
            }
            stores.remove(leader).close();
            // Its log is the shorter, so the newcomer must win.
            String other = leader.equals("a") ? "b" : "a";
            stores.put(other, founder(other, addresses));

            assertThat(awaitLeader(stores)).isEqualTo("c");
            assertThat(lead(stores.get("c")).state().trips()).hasSize(3001);
        } finally {
            stores.values().forEach(Store::close);
        }
    }

    private Store founder(String id, ImmutableSortedMap<String, HostAndPort> addresses) throws IOException {
        Store store = open(data.resolve(id), new Membership(id, addresses, false), incident);
        store.raft().found();
        return store;
    }

    private static HostAndPort loopback() throws IOException {
        return HostAndPort.fromParts("127.0.0.1", Rig.freePort());
    }

    private static String awaitLeader(Map<String, Store> stores) throws Exception {
        Rig.await(() -> stores.values().stream().anyMatch(Store::isLeader));
        return stores.keySet().stream()
                .filter(id -> stores.get(id).isLeader())
                .findAny()
                .orElseThrow();
    }
}
