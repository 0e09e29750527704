package dev.interlace.simulator.fleet;

import dev.interlace.sdk.Plan;
import dev.interlace.simulator.faults.Impairment;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.ObjDoubleConsumer;

/** What can go wrong with one synthetic vehicle, and how it is put right. On the scheduler. */
public final class Malfunctions {
    private static final double TOW_INTERVAL_S = 0.5;
    private static final double STANDING_MPS = 1e-3;

    private final SyntheticVehicle vehicle;
    private final FleetContext context;
    private final World world;
    private final Drivetrain drivetrain;
    private final OnboardClient onboard;
    private final IncidentRecorder recorder;
    private final PositionReporter reporter;
    private boolean broken;
    private boolean towing;
    private volatile boolean stalled;

    Malfunctions(
            SyntheticVehicle vehicle,
            FleetContext context,
            Drivetrain drivetrain,
            OnboardClient onboard,
            IncidentRecorder recorder,
            PositionReporter reporter) {
        this.vehicle = vehicle;
        this.context = context;
        this.world = context.world();
        this.drivetrain = drivetrain;
        this.onboard = onboard;
        this.recorder = recorder;
        this.reporter = reporter;
    }

    boolean isBroken() {
        return broken;
    }

    boolean isBeingTowed() {
        return towing;
    }

    /** Whether it cannot move, whatever its plan says. Safe from any thread. */
    boolean isStalled() {
        return stalled;
    }

    public void breakDown() {
        if (!broken && vehicle.end() == null && !onboard.isOff()) {
            vehicle.tell(() -> "breaks down");
            broken = true;
            if (!stalled) {
                recorder.toldOfTrouble(world.nowS());
            }
            onboard.trip().breakDown();
        }
    }

    /** It brakes hard and goes on reporting, but never says that it has broken down. */
    public void stall() {
        vehicle.tell(() -> "stalls");
        recorder.beganToStray(world.nowS());
        brakeHard();
    }

    /** It brakes hard and its link falls silent. */
    public void losePower() {
        vehicle.tell(() -> "loses power");
        recorder.lostPower(world.nowS());
        brakeHard();
        onboard.switchOff();
    }

    private void brakeHard() {
        stalled = true;
        alterDrive(drivetrain::brakeHard);
    }

    /** For 10 s it drives at 80% of the speed that was planned. */
    public void slow() {
        vehicle.tell(() -> "drives slowly");
        impair(Impairment.Slow::byAFifth);
    }

    /** Makes it fall about that far behind its plan. */
    public void lag(double totalS) {
        vehicle.tell(() -> "starts to fall " + totalS + " s behind");
        impair((plan, ownS) -> Impairment.Slow.dip(plan, ownS, totalS));
    }

    private void impair(BiFunction<Plan, Double, Impairment> impairment) {
        if (!stalled) {
            recorder.beganToStray(world.nowS());
            alterDrive((plan, ownS) -> drivetrain.impair(plan, ownS, impairment.apply(plan, ownS)));
        }
    }

    /** From now on the vehicle measures at the rate of its control loop. */
    private void alterDrive(ObjDoubleConsumer<Plan> change) {
        vehicle.catchUp();
        vehicle.plan().ifPresent(plan -> change.accept(plan, vehicle.ownTimeS(plan, world.nowS())));
        vehicle.reportLater();
    }

    /** Ends a breakdown, a stall or a loss of power. After the last of those, its computer starts afresh. */
    public void repair() {
        if (towing || !(broken || stalled)) {
            return;
        }
        vehicle.tell(() -> "is repaired");
        if (stalled) {
            stalled = false;
            alterDrive((plan, ownS) -> drivetrain.impair(plan, ownS, null));
        }
        broken = false;
        if (vehicle.end() == null) {
            onboard.switchOn();
            vehicle.reportNow();
            onboard.trip().repaired();
        }
    }

    /** Stops the vehicle, takes it off the road once it stands, and only then has the operator tell the server. */
    public void tow() {
        if (!towing) {
            towing = true;
            breakDown();
            liftOnceStanding();
        }
    }

    /** Needs link faults, and a vehicle that is driving. */
    public void reboot() {
        vehicle.tell(() -> "reboots");
        alterDrive(drivetrain::takeOver);
        onboard.reboot();
        vehicle.reportNow();
    }

    public void askToSlowDown(double speedMps, double durationS) {
        vehicle.tell(() -> "must slow down to " + speedMps + " m/s for " + durationS + " s");
        recorder.toldOfTrouble(world.nowS());
        onboard.trip().slowDown(speedMps, durationS);
    }

    /** From now on its reports are off by up to that much. */
    public void addReportNoise(double accuracyM, SplittableRandom random) {
        vehicle.tell(() -> "now knows its position to " + accuracyM + " m");
        reporter.addNoise(accuracyM, random);
    }

    /** Needs link faults. What it sends comes that late, on a stream that it will have left. */
    public void holdUplink(double durationS, boolean withItsJoin) {
        vehicle.tell(() -> "has its messages held up for " + durationS + " s");
        if (withItsJoin) {
            onboard.radio().holdNextUplink(durationS);
        } else {
            onboard.radio().holdUplink(durationS);
        }
    }

    private void liftOnceStanding() {
        world.after(TOW_INTERVAL_S, () -> {
            Sample now = vehicle.sampleNow();
            boolean stands = (vehicle.isHeld() || stalled) && now != null && now.speedMps() < STANDING_MPS;
            if (stands || (vehicle.end() == null && (vehicle.plan().isEmpty() || (now == null && onboard.isOff())))) {
                vehicle.tell(() -> "is towed away");
                vehicle.liftOffRoad();
                clear();
            } else if (vehicle.end() == null || now != null) {
                liftOnceStanding();
            }
        });
    }

    /** The server refuses until it has heard of the breakdown. */
    private void clear() {
        if (vehicle.end() == null) {
            context.stage()
                    .operator()
                    .clear(onboard.vehicleId(), vehicle::shutDown, () -> world.after(TOW_INTERVAL_S, this::clear));
        }
    }
}
