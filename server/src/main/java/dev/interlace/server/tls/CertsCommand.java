package dev.interlace.server.tls;

import com.google.common.net.InetAddresses;
import com.google.common.net.InternetDomainName;
import com.google.common.net.PercentEscaper;
import dev.interlace.server.input.InputException;
import dev.interlace.server.rpc.Role;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code interlace certs}. */
@Command(
        name = "certs",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = {
            "Makes certificates for development.",
            "An authority (ca), a server, an operator, and a fleet with every role, as NAME.pem and NAME.key. Run it"
                    + " again to add more; it replaces no file."
        },
        footerHeading = "%nExamples:%n",
        footer = {"  interlace certs certs", "  interlace certs certs --vehicle bus-17 --member a,b,c"})
public final class CertsCommand implements Callable<Integer> {
    private static final int MAX_DAYS = 3650;

    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec spec;

    @Parameters(paramLabel = "DIR", description = "Where to put them.")
    private Path directory = Path.of("");

    @Option(
            names = "--host",
            paramLabel = "HOST",
            split = ",",
            description = "A name or address of the server and the members, besides localhost.")
    private List<String> hosts = new ArrayList<>();

    @Option(names = "--vehicle", paramLabel = "ID", description = "Also make vehicle-ID, for that vehicle alone.")
    private List<String> vehicleIds = new ArrayList<>();

    @Option(
            names = "--fleet",
            paramLabel = "PREFIX",
            description = "Also make fleet-PREFIX, for the vehicles whose ids start so.")
    private List<String> prefixes = new ArrayList<>();

    @Option(names = "--priority", description = "Let those vehicles and fleets ask for priority.")
    private boolean priority;

    @Option(
            names = "--member",
            paramLabel = "ID",
            split = ",",
            description = "Also make member-ID, the server certificate of that member of a group.")
    private List<String> memberIds = new ArrayList<>();

    @Option(names = "--days", paramLabel = "N", description = "How long they last. Default: ${DEFAULT-VALUE}.")
    private int days = 365;

    @Override
    public Integer call() {
        if (days < 1 || days > MAX_DAYS) {
            throw new InputException("--days is " + days + " and must be from 1 to " + MAX_DAYS);
        }
        for (String host : hosts) {
            if (!InetAddresses.isInetAddress(host) && !(host.matches("[\\w.-]+") && InternetDomainName.isValid(host))) {
                throw new InputException("--host is \"" + host + "\", which is no host name or address");
            }
        }
        try {
            issueAll(new Authority(directory));
        } catch (IOException | GeneralSecurityException e) {
            throw new InputException(directory, "cannot make certificates there: " + e);
        }
        return 0;
    }

    private void issueAll(Authority authority) throws IOException, GeneralSecurityException {
        List<String> allHosts = new ArrayList<>(List.of("localhost", "127.0.0.1", "::1"));
        allHosts.addAll(hosts);
        issue(authority, "server", allHosts, List.of());
        issue(authority, "operator", List.of(), List.of(Role.OPERATOR));
        issue(authority, "fleet", List.of(), List.of(new Role(Role.Kind.FLEET, ""), Role.PRIORITY, Role.OPERATOR));
        for (String id : vehicleIds) {
            issue(authority, "vehicle-" + id, List.of(), driving(new Role(Role.Kind.VEHICLE, id)));
        }
        for (String prefix : prefixes) {
            issue(authority, "fleet-" + prefix, List.of(), driving(new Role(Role.Kind.FLEET, prefix)));
        }
        for (String id : memberIds) {
            issue(authority, "member-" + id, allHosts, List.of(new Role(Role.Kind.MEMBER, id)));
        }
    }

    private List<Role> driving(Role vehicles) {
        return priority ? List.of(vehicles, Role.PRIORITY) : List.of(vehicles);
    }

    private void issue(Authority authority, String title, List<String> asHosts, List<Role> roles)
            throws IOException, GeneralSecurityException {
        // An id may hold a slash.
        String name = new PercentEscaper("-._", false).escape(title);
        boolean exists = Files.exists(authority.certificateFile(name));
        if (!exists) {
            authority.issue(name, asHosts, roles, Authority.fromNow(Duration.ofDays(days)));
        }
        spec.commandLine().getOut().println((exists ? "kept " : "made ") + authority.certificateFile(name));
    }
}
