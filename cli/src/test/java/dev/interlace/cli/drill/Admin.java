package dev.interlace.cli.drill;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.interlace.cli.Interlace;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs the admin command in this process. */
public record Admin(List<String> addresses) {
    /** It must succeed. */
    public JsonObject run(Object... words) {
        List<String> line = new ArrayList<>(
                List.of("admin", "--json", "--server-timeout=60", "--server=" + String.join(",", addresses)));
        Arrays.stream(words).map(String::valueOf).forEach(line::add);
        StringWriter said = new StringWriter();
        PrintWriter out = new PrintWriter(said, true);
        int status = Interlace.commandLine().setOut(out).setErr(out).execute(line.toArray(String[]::new));
        assertThat(status).as("%s: %s", line, said).isZero();
        return JsonParser.parseString(said.toString()).getAsJsonObject();
    }

    /** One field of each entry of the list that a command of the same name prints. */
    public List<String> column(String command, String field) {
        return run(command).getAsJsonArray(command).asList().stream()
                .map(entry -> entry.getAsJsonObject().get(field).getAsString())
                .toList();
    }

    /** Until every member is up, and all that should vote do. */
    public void awaitWhole() throws InterruptedException {
        long dueNanos = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
        while (!run("status").getAsJsonArray("missing_member_ids").isEmpty()) {
            assertThat(dueNanos - System.nanoTime())
                    .as(() -> run("members").toString())
                    .isPositive();
            Thread.sleep(200);
        }
    }
}
