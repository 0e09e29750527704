package dev.interlace.cli;

import java.io.Console;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A bar of the trips or steps that are over. It shows on a terminal only, and is gone once closed. */
final class Progress {
    private static final int COLUMNS = 79;
    private static final String ERASE_LINE = "\r\033[K";

    private final @Nullable Console terminal = terminal();
    private final @Nullable ProgressBar bar;
    private boolean closed;

    Progress(int trips) {
        this("Trips", trips);
    }

    Progress(String task, int steps) {
        bar = terminal == null
                ? null
                : new ProgressBarBuilder()
                        .setTaskName(task)
                        .setInitialMax(steps)
                        .setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis(200)
                        .continuousUpdate()
                        .hideEta()
                        .setConsumer(new DelegatingProgressBarConsumer(this::draw, COLUMNS))
                        .build();
    }

    void step() {
        if (bar != null) {
            bar.step();
        }
    }

    void showOnRoad(int vehicles) {
        if (bar != null) {
            bar.setExtraMessage(vehicles + " on the road");
        }
    }

    /** Makes room for a message. The bar comes back by itself. */
    void erase() {
        draw("");
    }

    void close() {
        synchronized (this) {
            if (closed) {
                return;
            }
            erase();
            closed = true;
        }
        if (bar != null) {
            bar.close();
        }
    }

    private synchronized void draw(String line) {
        if (terminal != null && !closed) {
            terminal.writer().print(ERASE_LINE + line);
            terminal.flush();
        }
    }

    @SuppressWarnings("SystemConsoleNull")
    private static @Nullable Console terminal() {
        Console console = System.console();
        try {
            // Java 22 to 24 give a console for redirected streams too, and add this method to tell.
            return console != null
                            && Boolean.TRUE.equals(
                                    Console.class.getMethod("isTerminal").invoke(console))
                    ? console
                    : null;
        } catch (ReflectiveOperationException e) {
            return console;
        }
    }
}
