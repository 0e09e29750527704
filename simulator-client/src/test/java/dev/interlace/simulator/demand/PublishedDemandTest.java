package dev.interlace.simulator.demand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads the published scenarios, which are kept beside the repository. */
class PublishedDemandTest {
    /** Tests run in the module's folder, one below the repository's root. */
    private static final Path SCENARIOS = Path.of("../../shared/scenarios");

    /** The counts are of the files' trip and vehicle elements, and for wildau the sum of its road flows' numbers. */
    @ParameterizedTest
    @CsvSource({
        "bologna_acosta, '', 8622",
        "bologna_acosta, .cars, 2006",
        "bologna_pasubio, '', 8664",
        "bologna_pasubio, .cars, 2023",
        "doerpfeldstr, '', 2218",
        "doerpfeldstr, .cars, 526",
        "grid5, .cars, 1800",
        "grid5, .paper, 100",
        "ingolstadt1, '', 1716",
        "ingolstadt1, .cars, 403",
        "ingolstadt7, '', 3031",
        "ingolstadt7, .cars, 697",
        "ingolstadt21, '', 4283",
        "ingolstadt21, .cars, 1018",
        "ingolstadt21, .hour, 4230",
        "osm_perth_roundabout, .cars, 200",
        "wildau, '', 2286",
        "wildau, .cars, 620"
    })
    void readsEveryTrip(String scenario, String variant, int trips) {
        Demand demand = read(scenario, variant);
        assertThat(demand.refusals()).isEmpty();
        assertThat(demand.trips()).hasSize(trips).extracting(TripOrder::departS).isSorted();
    }

    @Test
    void wildauHasTrucksViaEdgesAndTrains() {
        Demand demand = read("wildau", "");
        assertThat(demand.trips())
                .contains(new TripOrder(
                        "truckflow11.1",
                        new VehicleType("truck", "truck", 15, 2.4, 50, 0.8, 4.5, 1, 1),
                        15 * 3600 + 3600 / 3.0,
                        0,
                        "4935286#0",
                        "255274250",
                        List.of("311298665")));
        assertThat(demand.warnings()).singleElement().asString().endsWith("5 rail flows, 1 person flow");
    }

    @ParameterizedTest
    @CsvSource({"bologna_acosta, 157, 8622", "bologna_pasubio, 112, 8664"})
    void bolognasBusesTakeTheirTypeFromAnotherFile(String scenario, int buses, int cars) {
        assertThat(read(scenario, ".buses").refusals())
                .hasSize(buses)
                .allMatch(refusal ->
                        refusal.cause().endsWith("vType \"bus\" is not defined; add the file that has it to --trips"));

        Demand both =
                DemandFiles.read(List.of(file(scenario, ".buses"), file(scenario, "")), null, 1, VehicleModel.IDEAL);
        assertThat(both.refusals()).isEmpty();
        assertThat(both.trips()).hasSize(buses + cars);
    }

    private static Demand read(String scenario, String variant) {
        return DemandFiles.read(file(scenario, variant), 1);
    }

    private static Path file(String scenario, String variant) {
        assumeTrue(Files.isDirectory(SCENARIOS), "skipped: there is no ../shared/scenarios beside the repository");
        return SCENARIOS.resolve(scenario).resolve(scenario + variant + ".rou.xml.gz");
    }
}
