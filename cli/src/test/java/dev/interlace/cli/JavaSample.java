package dev.interlace.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import javax.tools.ToolProvider;

/** A block of Java statements from the manual, as the body of a method. */
final class JavaSample {
    /** The imports that a sample leaves out, and the reader's own things that it may name. */
    private static final String FRAME = """
            import static org.junit.jupiter.api.Assertions.*;
            import dev.interlace.sdk.*;
            import dev.interlace.testkit.*;
            import io.grpc.*;
            import java.io.*;
            import java.nio.file.*;
            import java.time.*;
            import java.util.*;
            import java.util.concurrent.*;

            public class Sample implements Callable<Void> {
                interface Controller { void track(Setpoint setpoint); }

                interface Sensors { Measurement measurement(ServerClock clock); }

                Controller controller;
                Sensors sensors;
                Trip trip;
                double timeS, xM, yM, speedMps, headingRad;
                String address;
                String origin;
                String destination;

                public Void call() throws Exception {
            %s
                    return null;
                }
            }
            """;

    private JavaSample() {}

    /** Compiles it into the folder, and returns the compiler's complaints. */
    static String compile(String statements, Path folder) throws IOException {
        Path source = Files.writeString(folder.resolve("Sample.java"), FRAME.formatted(statements));
        ByteArrayOutputStream complaints = new ByteArrayOutputStream();
        ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        complaints,
                        complaints,
                        "-proc:none",
                        "-encoding",
                        "UTF-8",
                        "-Xlint:deprecation",
                        source.toString());
        return complaints.toString();
    }

    /** Runs the one that was last compiled into the folder. */
    static void run(Path folder) throws Exception {
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, JavaSample.class.getClassLoader())) {
            ((Callable<?>) loader.loadClass("Sample").getConstructor().newInstance()).call();
        }
    }
}
