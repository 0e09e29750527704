package dev.interlace.server.web;

import static dev.interlace.server.rpc.Requests.edge;
import static dev.interlace.server.rpc.Requests.join;
import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.server.app.Rig;
import dev.interlace.v1.CloseEdgeRequest;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.interactions.WheelInput;

/** The live map in Chromium, against a real server. */
@Timeout(180)
@Tag("slow")
class BrowserTest {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";
    private static final Integer[] ALARM = {0xff, 0x54, 0x70};

    private static Browser browser;

    @TempDir
    Path data;

    @BeforeAll
    static void start() {
        browser = new Browser();
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    @AfterEach
    void thePageHadNoErrors() {
        browser.driver.get("about:blank");
        assertThat(browser.errors()).isEmpty();
    }

    private static void open(Rig rig) throws Exception {
        browser.driver.get(rig.server.httpUrl().orElseThrow());
        browser.await("roads", () -> browser.painted("roads").width > 0);
    }

    private static void search(String id) throws Exception {
        browser.element("search").sendKeys(id, Keys.ENTER);
        browser.await("the id " + id, () -> browser.text("subject").equals(id));
    }

    @Test
    void aVehicleMovesAndItAndAnIntersectionOpenOnAClick() throws Exception {
        try (Rig rig = new Rig(data, "--grid=1x1", "--http-port=0")) {
            open(rig);
            Driver driver = new Driver(rig, Driver.slow(join(MARKUP)));
            browser.awaitText("on-road", "1");
            browser.await("a vehicle", () -> browser.painted("vehicles").width > 0);
            Rectangle first = browser.painted("vehicles");
            browser.await("it move east", () -> browser.painted("vehicles").x >= first.x + 2);
            assertThat(browser.painted("vehicles").y).isEqualTo(first.y);

            Rectangle roads = browser.painted("roads");
            browser.atMiddleOf(browser.painted("vehicles")).click().perform();

            browser.awaitText("status", "Driving");
            assertThat(browser.text("subject")).isEqualTo(MARKUP);
            assertThat(browser.text("origin")).isEqualTo("x0y1-x1y1");
            assertThat(browser.text("destination")).isEqualTo("x1y1-x2y1");
            browser.awaitText("speed", "7"); // 2 m/s
            browser.await("a speed plot", () -> browser.isColourful("speed-plot"));
            assertThat(browser.driver.findElements(By.cssSelector("main img"))).isEmpty();

            browser.atMiddleOf(roads).click().perform();

            // Four merges, and the sixteen crossings of the paper's intersection.
            browser.awaitText("status", "12 paths, 20 conflict points");
            assertThat(browser.text("subject")).isEqualTo("x1y1");

            driver.breakDown(1);
            rig.operator()
                    .closeEdge(
                            CloseEdgeRequest.newBuilder().setEdgeId("x1y1-x1y2").build());

            browser.awaitText("incidents", "x1y1-x1y2");
            browser.awaitText("incidents", MARKUP);
            browser.await("signs on both roads", () -> browser.painted("vehicles", ALARM).width > roads.width / 3);
        }
    }

    @Test
    void anIntersectionShowsWhoPassesAndAVehicleItsRouteChange() throws Exception {
        try (Rig rig = new Rig(data, "--grid=3x2", "--http-port=0", "--commit-lead=30")) {
            open(rig);
            Driver diverted = new Driver(
                    rig, Driver.slow(join("1e3").setOrigin(edge("x0y2-x1y2")).setDestination(edge("x3y2-x4y2"))));
            search("1e3");
            browser.awaitText("status", "Driving");

            rig.operator()
                    .closeEdge(
                            CloseEdgeRequest.newBuilder().setEdgeId("x2y2-x3y2").build());
            diverted.acceptNextPlan();
            browser.awaitText("changes", "Via ");

            search("x1y1");
            // At 10 m/s it takes 19 s to get there, which is within the diagram.
            new Driver(rig, join("007"));
            browser.awaitText("passes", "007");
            browser.await("its band", () -> browser.isColourful("diagram"));
            browser.element("conflict").sendKeys(Keys.ARROW_DOWN);
            browser.awaitText("diagram-title", "conflict point");
        }
    }

    @Test
    void aSteeredVehicleIsDrawnByItsPosesAndNotOnItsTracks() throws Exception {
        try (Rig rig = new Rig(data, "--grid=1x1", "--http-port=0")) {
            open(rig);
            // From (1, 2) to (11, 2) between positions 3 and 13, while the body turns from east to north.
            String script = """
                    const done = arguments[0];
                    import("./live/traffic.js").then(({ Vehicle }) => {
                      const poses = [300, 100, 200, 0, 1000, 1000, 0, 1571];
                      const row = ["bus", "", 0, 12, 2.5, 4, [0], [0, 3, 5, 0, 0], poses];
                      const vehicle = new Vehicle(row, { origin: { x: 0, y: 100 } });
                      vehicle.move(1);
                      const { front, rear } = vehicle;
                      done([front.x, front.y, rear.x, rear.y].map((m) => m.toFixed(1)).join(" "));
                    });
                    """;

            // Half way, and counted from (0, 1). The rear is 12 m to the south-west: 8.5 m each way.
            assertThat(browser.driver.executeAsyncScript(script)).isEqualTo("6.0 1.0 -2.5 -7.5");
        }
    }

    @Test
    void mouseKeysAndFingersPanAndZoom() throws Exception {
        try (Rig rig = new Rig(data, "--grid=1x1", "--http-port=0")) {
            open(rig);
            Rectangle whole = browser.painted("roads");

            browser.atMiddleOf(whole)
                    .clickAndHold()
                    .moveByOffset(60, 0)
                    .release()
                    .perform();
            browser.await("a drag", () -> browser.painted("roads").x == whole.x + 60);
            new Actions(browser.driver)
                    .scrollFromOrigin(WheelInput.ScrollOrigin.fromViewport(500, 300), 0, 300)
                    .perform();
            browser.await("the wheel zoom out", () -> browser.painted("roads").width < 0.7 * whole.width);

            browser.press("0", Keys.ARROW_LEFT);
            browser.await("a key pan", () -> browser.painted("roads").x == whole.x + 120);
            browser.press("0", "-");
            browser.await("a key zoom", () -> browser.painted("roads").width < 0.6 * whole.width);
            browser.press("0");
            browser.await("the whole map", () -> browser.painted("roads").equals(whole));

            browser.touch("touchStart", 300, 300, 700, 300);
            browser.touch("touchMove", 400, 300, 600, 300);
            browser.touch("touchEnd");
            browser.await("a pinch", () -> Math.abs(browser.painted("roads").width - whole.width / 2) < 3);

            browser.press("0");
            browser.await("the whole map", () -> browser.painted("roads").equals(whole));
            browser.press(Keys.ENTER);
            browser.awaitText("subject", "x1y1");
        }
    }

    @Test
    void itSaysWhenTheServerFollowsOrIsAway() throws Exception {
        String cluster = "--cluster=a=127.0.0.1:" + Rig.freePort() + ",b=127.0.0.1:" + Rig.freePort();
        try (Rig a = new Rig(data.resolve("a"), "--grid=1x1", "--http-port=0", "--node=a", cluster);
                Rig b = new Rig(data.resolve("b"), "--grid=1x1", "--http-port=0", "--node=b", cluster)) {
            Rig.await(
                    () -> a.get("health").statusCode() == 200 || b.get("health").statusCode() == 200);
            boolean aLeads = a.get("health").statusCode() == 200;

            open(aLeads ? b : a);

            browser.awaitText("notice", "not planning: the leader is " + (aLeads ? a : b).server.target());
        }
        browser.awaitText("notice", "does not answer");
    }
}
