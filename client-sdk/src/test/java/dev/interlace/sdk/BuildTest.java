package dev.interlace.sdk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.Locale;
import org.junit.jupiter.api.Test;

/** What the server is told of a vehicle's build. */
class BuildTest extends TripFixture {
    private dev.interlace.v1.Vehicle joined(Vehicle.Builder vehicle) {
        start(request(vehicle.build()));
        return server.joins.get(server.joins.size() - 1).getVehicle();
    }

    private String described(Vehicle.Builder vehicle) {
        dev.interlace.v1.Vehicle sent = joined(vehicle);
        dev.interlace.v1.Build build = sent.getBuild();
        return String.format(
                Locale.ROOT,
                "%s %s x %s, %.0f km/h +%s -%s; axles %.3f %.3f; steers %s %s; side %s jerk %s emergency %s",
                sent.getVehicleClass(),
                sent.getLengthM(),
                sent.getWidthM(),
                sent.getMaxSpeedMps() * 3.6,
                sent.getMaxAccelerationMps2(),
                sent.getMaxDecelerationMps2(),
                build.getWheelbaseM(),
                build.getFrontOverhangM(),
                build.getMaxSteeringAngleRad(),
                build.getMaxSteeringRateRadps(),
                build.getMaxLateralAccelerationMps2(),
                build.getMaxJerkMps3(),
                build.getEmergencyDecelerationMps2());
    }

    @Test
    void thePresetsHaveTheFiguresOfTheirClasses() {
        assertThat(described(Vehicle.car()))
                .isEqualTo("passenger 5.0 x 1.8, 200 km/h +2.6 -4.5; axles 2.900 0.950; steers 0.65 0.7;"
                        + " side 3.0 jerk 5.0 emergency 7.0");
        assertThat(described(Vehicle.van()))
                .isEqualTo("delivery 6.5 x 2.16, 200 km/h +2.6 -4.5; axles 3.900 0.975; steers 0.7 0.7;"
                        + " side 2.5 jerk 5.0 emergency 6.0");
        assertThat(described(Vehicle.truck()))
                .isEqualTo("truck 7.1 x 2.4, 130 km/h +1.3 -4.0; axles 3.905 1.420; steers 0.75 0.5;"
                        + " side 2.5 jerk 4.0 emergency 5.5");
        assertThat(described(Vehicle.bus()))
                .isEqualTo("bus 12.0 x 2.5, 100 km/h +1.2 -4.0; axles 5.880 2.760; steers 0.85 0.5;"
                        + " side 2.0 jerk 4.0 emergency 5.5");
    }

    @Test
    void aVehicleStatesNoBuildUnlessAsked() {
        assertThat(joined(Vehicle.builder()).hasBuild()).isFalse();
    }

    @Test
    void aPresetFollowsTheLengthAndBrakingThatAreSetAfterIt() {
        dev.interlace.v1.Build build =
                joined(Vehicle.bus().lengthM(10).maxDecelerationMps2(6)).getBuild();

        assertThat(build.getWheelbaseM()).isCloseTo(4.9, within(1e-9));
        assertThat(build.getFrontOverhangM()).isCloseTo(2.3, within(1e-9));
        assertThat(build.getEmergencyDecelerationMps2()).isEqualTo(6);
        assertThat(build.getToleranceAlongM()).isEqualTo(0.5);
        assertThat(build.getToleranceAcrossM()).isEqualTo(0.15);
    }

    @Test
    void aGivenBuildIsSentAsItIsEvenIfItCannotFit() {
        Build copy = SteeredPlans.BUILD.toBuilder().build();
        dev.interlace.v1.Build build = joined(
                        Vehicle.bus().steeredBuild(copy).lengthM(2).maxDecelerationMps2(9))
                .getBuild();

        assertThat(build.getWheelbaseM()).isEqualTo(3);
        assertThat(build.getEmergencyDecelerationMps2()).isEqualTo(8);
        assertThat(build.getToleranceAlongM()).isEqualTo(1);
        assertThat(build.getToleranceAcrossM()).isEqualTo(0.3);
    }

    @Test
    void needsSixNumbersAndLeavesEmergencyBrakingOut() {
        Build.Builder build = Build.builder()
                .wheelbaseM(3)
                .frontOverhangM(0)
                .maxSteeringAngleRad(0.6)
                .maxSteeringRateRadps(0.2)
                .maxLateralAccelerationMps2(1);

        assertThatIllegalStateException().isThrownBy(build::build).withMessage("the build has no maxJerkMps3");
        Vehicle.Builder vehicle =
                Vehicle.builder().steeredBuild(build.maxJerkMps3(1).build());
        assertThat(joined(vehicle).getBuild().hasEmergencyDecelerationMps2()).isFalse();
    }
}
