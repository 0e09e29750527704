package dev.interlace.server.rpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.interlace.server.maps.SumoNetworkReader;
import dev.interlace.server.network.VehicleClass;
import dev.interlace.v1.LonLat;
import dev.interlace.v1.Place;
import dev.interlace.v1.Point;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * <pre>
 *   y =  2   &lt;---- west ----
 *   y = -2   ----- east ---&gt;
 *   y = -6   ----- busway -&gt;
 * </pre>
 */
class PlaceResolverTest {
    /** In UTM zone 32, 9° E is at x = 500,000 m, and 48° N on it at y = 5,316,300.2 m. Here that is (100, 0.2). */
    private static final String UTM = "+proj=utm +zone=32 +ellps=WGS84 +datum=WGS84 +units=m +no_defs";

    @TempDir
    Path folder;

    private PlaceResolver places(String projection) throws IOException {
        String net = """
                <net>
                  <location netOffset="-499900.00,-5316300.00" projParameter="%s"/>
                  <edge id="west" from="b" to="a"><lane id="w" speed="9" shape="200,2 0,2"/></edge>
                  <edge id="east" from="a" to="b"><lane id="e" speed="9" shape="0,-2 200,-2"/></edge>
                  <edge id="busway" from="a" to="b"><lane id="b" speed="9" allow="bus" shape="0,-6 200,-6"/></edge>
                </net>
                """;
        return new PlaceResolver(
                SumoNetworkReader.read(Files.writeString(folder.resolve("a.net.xml"), net.formatted(projection))));
    }

    private static Place.Builder point(double xM, double yM) {
        return Place.newBuilder().setPoint(Point.newBuilder().setXM(xM).setYM(yM));
    }

    private static Place.Builder lonLat(double lonDeg, double latDeg) {
        return Place.newBuilder()
                .setLonLat(LonLat.newBuilder().setLonDeg(lonDeg).setLatDeg(latDeg));
    }

    private static String forCar(PlaceResolver places, Place.Builder place) throws JoinParser.RefusedException {
        return places.edge("origin", place.build(), VehicleClass.PASSENGER).id();
    }

    @Test
    void aPointPicksTheNearestLaneThatTheClassMayUseInTheDirectionWanted() throws Exception {
        PlaceResolver places = places("!");

        assertThat(forCar(places, point(50, 1))).isEqualTo("west");
        assertThat(forCar(places, point(50, 1).setHeadingRad(0.3))).isEqualTo("east");
        assertThat(forCar(places, point(50, -90))).isEqualTo("east");
        assertThat(places.edge("origin", point(50, -90).build(), VehicleClass.BUS)
                        .id())
                .isEqualTo("busway");
    }

    /** A hundred-thousandth of a degree is 1.1 m. */
    @Test
    void aLongitudeAndLatitudeGoThroughTheMapsProjectionAndOffset() throws Exception {
        PlaceResolver places = places(UTM);

        assertThat(forCar(places, lonLat(9, 48))).isEqualTo("west");
        assertThat(forCar(places, lonLat(9, 47.99999))).isEqualTo("east");
        assertThatThrownBy(() -> forCar(places, lonLat(9, 48.001))).hasMessageContaining("at (100, 111) on the map");
    }

    @Test
    void whatCannotBeFoundIsNamed() throws IOException {
        PlaceResolver flat = places("!");

        assertThatThrownBy(() -> forCar(flat, Place.newBuilder())).hasMessage("origin is missing");
        assertThatThrownBy(() -> forCar(flat, Place.newBuilder().setEdgeId("eats")))
                .hasMessageContaining("did you mean \"east\"");
        assertThatThrownBy(() -> forCar(flat, point(50, 1).setHeadingRad(Math.PI / 2)))
                .hasMessageContaining("with that heading");
        assertThatThrownBy(() -> forCar(flat, point(Double.NaN, 0))).hasMessageContaining("not finite");
        assertThatThrownBy(() -> forCar(flat, lonLat(9, 48))).hasMessageContaining("has no projection");
        assertThatThrownBy(() -> forCar(places(UTM), lonLat(9, 91))).hasMessageContaining("lat_deg from -90 to 90");
        assertThatThrownBy(() -> forCar(places("+proj=nonesuch"), lonLat(9, 48)))
                .hasMessageContaining("cannot be projected");
    }
}
