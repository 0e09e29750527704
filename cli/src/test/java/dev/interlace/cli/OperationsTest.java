package dev.interlace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.net.HostAndPort;
import dev.interlace.cli.drill.Admin;
import dev.interlace.cli.drill.ServerProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands under "Run a group" in docs/operations.md, in their order, with its hosts as loopback ports. */
@Tag("slow")
@Timeout(300)
class OperationsTest {
    private static final Pattern ADDRESS = Pattern.compile("10\\.0\\.0\\.\\d:\\d+");

    @TempDir
    Path folder;

    private final Map<String, String> variables = new HashMap<>();
    private final Map<String, String> loopback = new HashMap<>();
    private final Map<String, ServerProcess> members = new TreeMap<>();

    @AfterEach
    void stop() throws IOException {
        for (ServerProcess member : members.values()) {
            member.close();
        }
    }

    @Test
    void eachProcedureWorksAsWrittenAndNoneLosesAClosure() throws Exception {
        Files.writeString(folder.resolve("serve.conf"), "grid = 2x2\n");
        String manual = Files.readString(ManualPage.ROOT.resolve("docs/operations.md"));
        String[] procedures = manual.split("\n## Run a group\n")[1].split("\n## ")[0].split("\n### ");
        Pattern.compile("(?m)^([A-Z]+)=(.*)")
                .matcher(procedures[0])
                .results()
                .forEach(line -> variables.put(line.group(1), line.group(2)));

        follow(procedures[1]);
        admin().run("close", "x0y1-x1y1");
        for (String procedure : List.of(procedures).subList(2, procedures.length)) {
            follow(procedure);
            assertThat(admin().run("blocked").get("closed_edge_ids").toString())
                    .as(procedure)
                    .isEqualTo("[\"x0y1-x1y1\"]");
        }

        assertThat(admin().column("members", "member_id")).containsExactly("a", "c", "e");
        assertThat(admin().column("members", "role"))
                .containsExactly("MEMBER_ROLE_LEADER", "MEMBER_ROLE_VOTER", "MEMBER_ROLE_VOTER");
        assertThat(List.of(members.get("b").awaitExit(), members.get("d").awaitExit()))
                .containsOnly(2);
        assertThat(admin().run("status").get("draining").getAsBoolean()).isFalse();
    }

    private void follow(String procedure) throws Exception {
        String text = procedure;
        for (Map.Entry<String, String> variable : variables.entrySet()) {
            text = text.replace("$" + variable.getKey(), variable.getValue());
        }
        String commands = onLoopback(text)
                .replace("serve.conf", folder.resolve("serve.conf").toString());
        List<List<String>> calls = ShellExamples.callsIn(commands);
        assertThat(calls).as(procedure).isNotEmpty();
        for (List<String> call : calls) {
            if (call.get(0).equals("serve")) {
                serve(call);
            } else {
                Outcome outcome = Outcome.of(call.toArray());
                assertThat(outcome.status()).as("%s: %s", call, outcome.err()).isZero();
            }
        }
        admin().awaitWhole();
    }

    /** A member that runs already is one whose disk is lost. */
    private void serve(List<String> call) throws IOException {
        String id = call.get(call.indexOf("--node") + 1);
        if (members.containsKey(id)) {
            members.remove(id).close();
        }
        int port = HostAndPort.fromString(onLoopback("10.0.0." + (id.charAt(0) - 'a' + 1) + ":50051"))
                .getPort();
        members.put(id, new ServerProcess(port, "", call.subList(1, call.size())));
    }

    private String onLoopback(String text) {
        return ADDRESS.matcher(text)
                .replaceAll(found ->
                        loopback.computeIfAbsent(found.group(), any -> "127.0.0.1:" + ServerProcess.freePort()));
    }

    private Admin admin() {
        return new Admin(List.of(onLoopback(variables.get("SERVERS")).split(",")));
    }
}
