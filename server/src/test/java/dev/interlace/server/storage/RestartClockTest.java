package dev.interlace.server.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dev.interlace.server.app.Rig;
import dev.interlace.server.dispatch.persistence.PlanningOutcome;
import dev.interlace.server.input.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;

/** Restarts on a real directory. The first server's clock runs on, as it does in the vehicles. */
@Timeout(60)
class RestartClockTest {
    private static final long YEAR_S = 31_536_000;
    private static final Incident INCIDENT = new Incident();

    @TempDir
    Path data;

    private final Logger logger = (Logger) LoggerFactory.getLogger(ClockSuccession.class);
    private final ListAppender<ILoggingEvent> log = new ListAppender<>();

    @BeforeEach
    void listen() {
        log.start();
        logger.setLevel(Level.WARN);
        logger.addAppender(log);
    }

    @AfterEach
    void stopListening() {
        logger.detachAppender(log);
        logger.setLevel(null);
    }

    private List<String> warnings() {
        return log.list.stream().map(ILoggingEvent::getFormattedMessage).toList();
    }

    /** Its time of day comes from the monotonic clock, so that the real one's corrections cannot upset a test. */
    private static Supplier<HostTime> host(String bootId, long dayAheadS) {
        return () -> {
            long nanos = System.nanoTime();
            return new HostTime(nanos, nanos + TimeUnit.SECONDS.toNanos(2 * YEAR_S + dayAheadS), bootId, nanos);
        };
    }

    private Store open(Supplier<HostTime> host) {
        StoreSettings settings = new StoreSettings(data, Membership.ALONE, null, 1000, 0, StoreSettings.MAX_ABSENCE_S);
        return Store.open(settings, INCIDENT.network, host);
    }

    private RunningClock write(Supplier<HostTime> host, PlanningOutcome outcome) throws Exception {
        try (Store store = open(host);
                LeaderJournal journal = StoreTest.lead(store).journal()) {
            StoreTest.commit(journal, outcome);
            return journal.clock();
        }
    }

    private Store.Inheritance restart(Supplier<HostTime> host) throws Exception {
        try (Store store = open(host)) {
            Store.Inheritance inheritance = StoreTest.lead(store);
            inheritance.journal().close();
            return inheritance;
        }
    }

    private static void assertGoesOn(Store.Inheritance inheritance, RunningClock vehicles) {
        RunningClock clock = inheritance.journal().clock();
        double vehiclesS = vehicles.startS() + (clock.startNanos() - vehicles.startNanos()) / 1e9;
        assertThat(clock.id()).isEqualTo(vehicles.id());
        assertThat(clock.startS()).isCloseTo(vehiclesS, within(1e-3));
        assertThat(inheritance.state().trips()).isEqualTo(INCIDENT.copies(1).trips());
    }

    @ParameterizedTest
    @CsvSource({"5, forward by 5.00 s", "31536000, forward by 31536000.00 s", "-3600, back by 3600.00 s"})
    void withinOneBootAJumpIsLoggedAndLeavesTheClockAlone(long jumpS, String warning) throws Exception {
        RunningClock vehicles = write(host("one", 0), INCIDENT.copies(1));

        assertGoesOn(restart(host("one", jumpS)), vehicles);
        assertThat(warnings()).singleElement().asString().contains(warning);
    }

    @ParameterizedTest
    @CsvSource({"one, two", "'', ''"})
    void withNoCommonBootALongJumpIsRefusedUntilTheTimeOfDayIsRight(String boot, String nextBoot) throws Exception {
        RunningClock vehicles = write(host(boot, 0), INCIDENT.copies(1));

        assertThatThrownBy(() -> restart(host(nextBoot, StoreSettings.MAX_ABSENCE_S + 1)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("1 trips whose clock cannot be continued", "time of day", "--max-absence");

        assertGoesOn(restart(host(nextBoot, 0)), vehicles);
    }

    @Test
    void afterARebootAShortAbsenceIsBelievedAndLogged() throws Exception {
        RunningClock vehicles = write(host("one", 0), INCIDENT.copies(1));

        RunningClock clock = restart(host("two", 300)).journal().clock();

        assertThat(clock.nowS() - vehicles.nowS()).isCloseTo(300, within(1.0));
        assertThat(warnings()).singleElement().asString().contains("time of day alone");
    }

    @Test
    void afterARebootATimeOfDayBeforeTheLastWriteIsRefused() throws Exception {
        write(host("one", 0), INCIDENT.copies(1));

        assertThatThrownBy(() -> restart(host("two", -3600))).hasMessageContaining("earlier than the last write");
    }

    @ParameterizedTest
    @ValueSource(longs = {YEAR_S, -YEAR_S})
    void withNoTripsNoJumpIsRefusedAndANewClockStarts(long jumpS) throws Exception {
        RunningClock old = write(host("one", 0), INCIDENT.copies(0));

        RunningClock clock = restart(host("two", jumpS)).journal().clock();

        assertThat(clock.id()).isNotEqualTo(old.id());
        assertThat(clock.startS()).isBetween(old.startS(), old.nowS() + LeaderJournal.LEASE_S);
    }

    @Test
    void theFlagThatTheRefusalNamesConfirmsTheAbsence() throws Exception {
        write(host("long ago", 0), INCIDENT.copies(1));
        assertThatThrownBy(() -> new Rig(data, "--grid=3x3", "--max-absence=0"))
                .hasMessageContaining("--max-absence is 0");

        String refusal = catchThrowable(() -> new Rig(data, "--grid=3x3")).getMessage();
        String[] flag = refusal.substring(refusal.indexOf("--max-absence")).split(" ");

        try (Rig rig = new Rig(data, "--grid=3x3", flag[0], flag[1], "--http-port=0")) {
            assertThat(rig.get("metrics").body().lines()).contains("interlace_vehicles 1.0");
        }
    }

    @Test
    void aLeaderWithTripsStoresItsClockThoughNobodyCalls() throws Exception {
        Semaphore commits = new Semaphore(0);
        try (Store store = open(host("one", 0))) {
            Rig.await(store::isLeader);
            try (LeaderJournal journal = store.takeOver("127.0.0.1:1", 1, seconds -> commits.release())
                    .journal()) {
                assertThat(commits.tryAcquire(1500, TimeUnit.MILLISECONDS))
                        .as("with no trips")
                        .isFalse();

                StoreTest.commit(journal, INCIDENT.copies(1));

                assertThat(commits.tryAcquire(2, 30, TimeUnit.SECONDS)).isTrue();
            }
        }
    }
}
