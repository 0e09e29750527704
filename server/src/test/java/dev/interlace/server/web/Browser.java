package dev.interlace.server.web;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.base.Splitter;
import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.stream.IntStream;
import org.openqa.selenium.By;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium. It sees the page as a person does: by its text and its pixels. */
final class Browser implements AutoCloseable {
    private static final int PATIENCE_S = 30;

    private static final String PAINTED_BOX = """
            const canvas = document.getElementById(arguments[0]);
            const { width, height } = canvas;
            const pixels = canvas.getContext("2d").getImageData(0, 0, width, height).data;
            const [red, green, blue] = arguments[1];
            let [left, top, right, bottom] = [width, height, 0, 0];
            for (let i = 0; i < pixels.length; i += 4) {
              const matches = red === undefined
                || (pixels[i] === red && pixels[i + 1] === green && pixels[i + 2] === blue);
              if (pixels[i + 3] > 200 && matches) {
                const [x, y] = [(i / 4) % width, Math.floor(i / 4 / width)];
                [left, top] = [Math.min(left, x), Math.min(top, y)];
                [right, bottom] = [Math.max(right, x + 1), Math.max(bottom, y + 1)];
              }
            }
            const corner = canvas.getBoundingClientRect();
            return [corner.x + left, corner.y + top, Math.max(0, right - left), Math.max(0, bottom - top)];
            """;

    private static final String COLOURFUL = """
            const canvas = document.getElementById(arguments[0]);
            const pixels = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
            return pixels.some((red, i) => i % 4 === 0 && pixels[i + 3] > 100
              && Math.max(Math.abs(red - pixels[i + 1]), Math.abs(red - pixels[i + 2])) > 60);
            """;

    final ChromeDriver driver;

    /** Skips the test where the programs are missing. */
    Browser() {
        Optional<File> chromium = onPath("chromium").or(() -> onPath("chromium-browser"));
        Optional<File> chromedriver = onPath("chromedriver");
        if (chromium.isEmpty() || chromedriver.isEmpty()) {
            System.err.println("The browser test is skipped: it needs chromium and chromedriver on PATH.");
        }
        assumeTrue(chromium.isPresent() && chromedriver.isPresent(), "needs chromium and chromedriver on PATH");
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium.get())
                .addArguments("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync")
                .addArguments("--disable-background-networking", "--disable-component-update")
                .addArguments("--disable-dev-shm-usage", "--window-size=1100,800", "--force-prefers-reduced-motion");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(chromedriver.get())
                        .build(),
                options);
    }

    private static Optional<File> onPath(String name) {
        return Splitter.on(File.pathSeparator)
                .splitToStream(System.getenv().getOrDefault("PATH", ""))
                .map(folder -> new File(folder, name))
                .filter(File::canExecute)
                .findFirst();
    }

    WebElement element(String id) {
        return driver.findElement(By.id(id));
    }

    /** Empty if it is hidden. */
    String text(String id) {
        return element(id).getText();
    }

    /** The box round what a canvas shows, or round what it shows in the colour of that red, green and blue. */
    Rectangle painted(String canvasId, Integer... colour) {
        List<?> answer = (List<?>) driver.executeScript(PAINTED_BOX, canvasId, List.of(colour));
        int[] box = answer.stream().mapToInt(side -> ((Number) side).intValue()).toArray();
        return new Rectangle(box[0], box[1], box[3], box[2]);
    }

    /** Whether a canvas shows more than the greys of its axes. */
    boolean isColourful(String canvasId) {
        return (Boolean) driver.executeScript(COLOURFUL, canvasId);
    }

    Actions atMiddleOf(Rectangle box) {
        return new Actions(driver).moveToLocation(box.x + box.width / 2, box.y + box.height / 2);
    }

    void press(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    /** One finger event, with the x and y of each finger that is down. */
    void touch(String type, int... places) {
        List<Map<String, Integer>> points = IntStream.range(0, places.length / 2)
                .mapToObj(i -> Map.of("id", i, "x", places[2 * i], "y", places[2 * i + 1]))
                .toList();
        driver.executeCdpCommand("Input.dispatchTouchEvent", Map.of("type", type, "touchPoints", points));
    }

    void await(String what, Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_S);
        while (!condition.call()) {
            if (System.nanoTime() - deadline > 0) {
                throw new AssertionError("never saw " + what + "; errors: " + errors() + "; the page says: "
                        + driver.findElement(By.tagName("body")).getText());
            }
            Thread.sleep(50);
        }
    }

    void awaitText(String id, String part) throws Exception {
        await(part + " in #" + id, () -> text(id).contains(part));
    }

    /** Since the last call: exceptions and breaches of the page's policy, but not requests that failed. */
    List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .filter(entry -> entry.getLevel().equals(Level.SEVERE))
                .map(LogEntry::getMessage)
                .filter(message -> !message.contains("Failed to load resource"))
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
