package dev.interlace.sdk;

import com.google.protobuf.ByteString;
import dev.interlace.v1.Accept;
import dev.interlace.v1.Cancel;
import dev.interlace.v1.DriveRequest;
import dev.interlace.v1.Halt;
import dev.interlace.v1.Join;
import dev.interlace.v1.PositionReport;
import dev.interlace.v1.Refuse;
import dev.interlace.v1.RefuseReason;
import dev.interlace.v1.TripEnded;
import io.grpc.Status;
import java.security.SecureRandom;

/** Translates between the SDK's types and the protocol's. */
final class Messages {
    private static final SecureRandom SECRETS = new SecureRandom();
    private static final int SECRET_BYTES = 16;

    private Messages() {}

    static Join.Builder newJoin(TripRequest request) {
        ByteString secret = request.secret();
        return Join.newBuilder()
                .setVehicleId(request.vehicleId())
                .setResumeOnly(request.isResumeOnly())
                .setKeepsLimits(request.keepsLimits())
                .setTripSecret(secret != null ? secret : newSecret())
                .setVehicle(vehicle(request.vehicle()))
                .setOrigin(request.origin().message())
                .setDestination(request.destination().message())
                .addAllVia(request.via().stream().map(Place::message).toList())
                .setEarliestDepartureTimeS(request.earliestDepartureTimeS().orElse(0))
                .setDepartureSpeedMps(request.departureSpeedMps())
                .setPriority(request.priority());
    }

    private static dev.interlace.v1.Vehicle vehicle(Vehicle vehicle) {
        dev.interlace.v1.Vehicle.Builder message = dev.interlace.v1.Vehicle.newBuilder()
                .setLengthM(vehicle.lengthM())
                .setWidthM(vehicle.widthM())
                .setVehicleClass(vehicle.vehicleClass())
                .setMaxSpeedMps(vehicle.maxSpeedMps())
                .setMaxAccelerationMps2(vehicle.maxAccelerationMps2())
                .setMaxDecelerationMps2(vehicle.maxDecelerationMps2())
                .setMinGapM(vehicle.minGapM())
                .setReactionTimeS(vehicle.reactionTimeS())
                .setClockToleranceS(vehicle.clockToleranceS());
        vehicle.steeredBuild().map(Messages::build).ifPresent(message::setBuild);
        return message.build();
    }

    private static dev.interlace.v1.Build build(Build build) {
        dev.interlace.v1.Build.Builder message = dev.interlace.v1.Build.newBuilder()
                .setWheelbaseM(build.wheelbaseM())
                .setFrontOverhangM(build.frontOverhangM())
                .setMaxSteeringAngleRad(build.maxSteeringAngleRad())
                .setMaxSteeringRateRadps(build.maxSteeringRateRadps())
                .setMaxLateralAccelerationMps2(build.maxLateralAccelerationMps2())
                .setMaxJerkMps3(build.maxJerkMps3())
                .setToleranceAlongM(build.toleranceAlongM())
                .setToleranceAcrossM(build.toleranceAcrossM());
        build.emergencyDecelerationMps2().ifPresent(message::setEmergencyDecelerationMps2);
        return message.build();
    }

    private static ByteString newSecret() {
        byte[] secret = new byte[SECRET_BYTES];
        SECRETS.nextBytes(secret);
        return ByteString.copyFrom(secret);
    }

    static DriveRequest accept(long version) {
        return DriveRequest.newBuilder()
                .setAccept(Accept.newBuilder().setVersion(version))
                .build();
    }

    static DriveRequest refuse(long version, long heldVersion, RefuseReason reason) {
        Refuse.Builder refuse = Refuse.newBuilder().setVersion(version).setHeldVersion(heldVersion);
        return DriveRequest.newBuilder().setRefuse(refuse.setReason(reason)).build();
    }

    static PositionReport report(Measurement measurement) {
        PositionReport.Builder report = PositionReport.newBuilder()
                .setMeasuredTimeS(measurement.timeS())
                .setXM(measurement.xM())
                .setYM(measurement.yM())
                .setSpeedMps(measurement.speedMps())
                .setAccuracyM(measurement.accuracyM());
        measurement.headingRad().ifPresent(report::setHeadingRad);
        return report.build();
    }

    static DriveRequest cancel(double timeS) {
        return DriveRequest.newBuilder()
                .setCancel(Cancel.newBuilder().setCancelTimeS(timeS))
                .build();
    }

    static DriveRequest halt(Halt halt) {
        return DriveRequest.newBuilder().setHalt(halt).build();
    }

    static StopOrder stopOrder(dev.interlace.v1.StopOrder order, boolean inTime) {
        StopOrder.Reason reason = switch (order.getReason()) {
            case STOP_REASON_BLOCKED -> StopOrder.Reason.BLOCKED;
            case STOP_REASON_CLOSED -> StopOrder.Reason.CLOSED;
            case STOP_REASON_OFF_PLAN -> StopOrder.Reason.OFF_PLAN;
            default -> StopOrder.Reason.OTHER;
        };
        return new StopOrder(reason, order.getDanger(), order.getDetail(), inTime);
    }

    static TripEnd tripEnd(TripEnded ended) {
        TripEnd.Reason reason = switch (ended.getReason()) {
            case END_REASON_ARRIVED -> TripEnd.Reason.ARRIVED;
            case END_REASON_CANCELLED -> TripEnd.Reason.CANCELLED;
            case END_REASON_INVALID_REQUEST -> TripEnd.Reason.INVALID_REQUEST;
            case END_REASON_UNKNOWN_PLACE -> TripEnd.Reason.UNKNOWN_PLACE;
            case END_REASON_NO_ROUTE -> TripEnd.Reason.NO_ROUTE;
            case END_REASON_DUPLICATE_ID -> TripEnd.Reason.DUPLICATE_ID;
            case END_REASON_UNKNOWN_TRIP -> TripEnd.Reason.UNKNOWN_TRIP;
            case END_REASON_FAILED -> TripEnd.Reason.FAILED;
            case END_REASON_CLEARED -> TripEnd.Reason.CLEARED;
            case END_REASON_NOT_PERMITTED -> TripEnd.Reason.NOT_PERMITTED;
            case END_REASON_OVER_LIMIT -> TripEnd.Reason.OVER_LIMIT;
            default -> TripEnd.Reason.OTHER;
        };
        return new TripEnd(reason, ended.getDetail());
    }

    static String describe(Status status) {
        Throwable cause = status.getCause();
        String detail = cause != null && cause.getMessage() != null ? cause.getMessage() : status.getDescription();
        return detail == null ? status.getCode().toString() : status.getCode() + ": " + detail;
    }
}
