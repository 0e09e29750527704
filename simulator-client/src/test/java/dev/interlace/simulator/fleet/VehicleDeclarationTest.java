package dev.interlace.simulator.fleet;

import static dev.interlace.simulator.demand.VehicleModel.DYNAMIC;
import static dev.interlace.simulator.demand.VehicleModel.KINEMATIC;
import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.sdk.Build;
import dev.interlace.sdk.Vehicle;
import dev.interlace.simulator.demand.BuildFigure;
import dev.interlace.simulator.demand.VehicleType;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VehicleDeclarationTest {
    private static VehicleType type(String vehicleClass, double decelerationMps2) {
        return new VehicleType("t", vehicleClass, 10, 2, 30, 2, decelerationMps2, 2.5, 1);
    }

    private static Build buildOf(VehicleType type) {
        return VehicleDeclaration.of(type).build().steeredBuild().orElseThrow();
    }

    private static double[] figures(Build build) {
        return new double[] {
            build.wheelbaseM(),
            build.frontOverhangM(),
            build.maxSteeringAngleRad(),
            build.maxSteeringRateRadps(),
            build.maxLateralAccelerationMps2(),
            build.maxJerkMps3(),
            build.emergencyDecelerationMps2().orElseThrow(),
            build.toleranceAlongM(),
            build.toleranceAcrossM()
        };
    }

    @Test
    void anIdealVehicleStatesNoBuild() {
        VehicleType type = type("bus", 4).with(BuildFigure.WHEELBASE, 5);

        assertThat(VehicleDeclaration.of(type).build().steeredBuild()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "passenger, 0.65, 3, 7",
        "taxi, 0.65, 3, 7",
        "emergency, 0.7, 2.5, 6",
        "trailer, 0.75, 2.5, 5.5",
        "coach, 0.85, 2, 5.5"
    })
    void aClassHasTheNearestBuild(String vehicleClass, double lockRad, double lateralMps2, double emergencyMps2) {
        Build build = buildOf(type(vehicleClass, 4).with(KINEMATIC));

        assertThat(build.maxSteeringAngleRad()).isEqualTo(lockRad);
        assertThat(build.maxLateralAccelerationMps2()).isEqualTo(lateralMps2);
        assertThat(build.emergencyDecelerationMps2()).hasValue(emergencyMps2);
    }

    @Test
    void eachStatedFigureGoesToItsOwnPlace() {
        double[] values = {6, 1, 0.9, 0.3, 1.5, 2, 5, 0.8, 0.4};
        VehicleType type = type("bus", 4);
        for (BuildFigure figure : BuildFigure.values()) {
            type = type.with(figure, values[List.of(BuildFigure.values()).indexOf(figure)]);
        }

        assertThat(figures(buildOf(type.with(KINEMATIC)))).containsExactly(values);
        assertThat(figures(buildOf(type.with(DYNAMIC)))).containsExactly(values);
    }

    @Test
    void emergencyBrakingStaysBetweenOrdinaryBrakingAndTheProtocolsLimit() {
        VehicleType car = type("passenger", 4.5).with(KINEMATIC);

        assertThat(buildOf(type("motorcycle", 10).with(KINEMATIC)).emergencyDecelerationMps2())
                .hasValue(10);
        assertThat(buildOf(car.with(BuildFigure.EMERGENCY_DECELERATION, 3)).emergencyDecelerationMps2())
                .hasValue(4.5);
        assertThat(buildOf(car.with(BuildFigure.EMERGENCY_DECELERATION, 15)).emergencyDecelerationMps2())
                .hasValue(12);
    }

    @Test
    void aDynamicVehiclePromisesNoMoreThanItsTyresGive() {
        Vehicle vehicle = VehicleDeclaration.of(
                        type("motorcycle", 10).with(DYNAMIC).with(BuildFigure.MAX_LATERAL_ACCELERATION, 9))
                .build();
        Build build = vehicle.steeredBuild().orElseThrow();

        assertThat(build.emergencyDecelerationMps2()).hasValue(vehicle.maxDecelerationMps2());
        assertThat(Math.hypot(vehicle.maxDecelerationMps2(), build.maxLateralAccelerationMps2()))
                .isBetween(7.0, 8.0);
    }
}
