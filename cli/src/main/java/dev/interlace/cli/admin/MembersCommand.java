package dev.interlace.cli.admin;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Stopwatch;
import com.google.common.net.HostAndPort;
import dev.interlace.server.input.InputException;
import dev.interlace.server.storage.Membership;
import dev.interlace.v1.AddMemberRequest;
import dev.interlace.v1.ListMembersRequest;
import dev.interlace.v1.ListMembersResponse;
import dev.interlace.v1.Member;
import dev.interlace.v1.MemberRole;
import dev.interlace.v1.OperatorServiceGrpc.OperatorServiceBlockingStub;
import dev.interlace.v1.RemoveMemberRequest;
import dev.interlace.v1.TransferLeadershipRequest;
import java.time.Duration;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.ScopeType;

/** Shows and changes a group. Each change waits until it has taken effect, and then lists the members. */
@Command(
        name = "members",
        description = "Lists a group's members with their roles, releases and lag, or changes them.",
        footer = {AdminCommand.EXAMPLE + "members", AdminCommand.EXAMPLE + "members add d=10.0.0.4:7000"})
final class MembersCommand implements Runnable {
    private static final String NEW_MEMBER = "The new member's id, and its address as in --cluster.";

    /** One that has not worked by then has failed. */
    private static final Duration HANDOVER = Duration.ofSeconds(3);

    @ParentCommand
    private @Nullable AdminCommand parent;

    @Option(
            names = "--wait",
            scope = ScopeType.INHERIT,
            paramLabel = "S",
            description = "Give up waiting for a change after S real seconds (default: 120). With 0, do not wait.")
    private int waitS = 120;

    @Override
    public void run() {
        show(admin().ask(MembersCommand::list));
    }

    @Command(
            name = "add",
            description = "Adds a member, which must be started with --join.",
            footer = AdminCommand.EXAMPLE + "members add d=10.0.0.4:7000")
    void add(
            @Parameters(paramLabel = "ID=HOST:PORT", description = NEW_MEMBER) String member,
            @Option(names = "--non-voter", description = "It only holds vehicles' streams.") boolean nonVoter) {
        show(admit(parse(member).setNonVoter(nonVoter).build()));
    }

    @Command(
            name = "remove",
            description = "Removes a member, which then stops.",
            footer = AdminCommand.EXAMPLE + "members remove c")
    void remove(@Parameters(paramLabel = "ID", description = "The member's id.") String id) {
        show(dismiss(id));
    }

    @Command(
            name = "replace",
            description = "Adds a member in the role of another, and then removes that.",
            footer = AdminCommand.EXAMPLE + "members replace c d=10.0.0.4:7000")
    void replace(
            @Parameters(paramLabel = "OLD", description = "The id of the member that goes.") String oldId,
            @Parameters(paramLabel = "ID=HOST:PORT", description = NEW_MEMBER) String member) {
        AddMemberRequest.Builder successor = parse(member);
        MemberRole role = find(admin().ask(MembersCommand::list), oldId)
                .orElseThrow(() -> new InputException("the group has no member " + oldId))
                .getRole();
        if (successor.getMemberId().equals(oldId)) {
            throw new InputException(
                    "to replace a member under its own id and address, start it on an empty directory");
        }
        if (role == MemberRole.MEMBER_ROLE_LEADER) {
            throw new InputException("member " + oldId + " leads; hand over the lead first");
        }
        if (waitS == 0) {
            throw new InputException("replace must wait for the new member before it removes the old one");
        }
        admit(successor.setNonVoter(role == MemberRole.MEMBER_ROLE_NON_VOTER).build());
        show(dismiss(oldId));
    }

    @Command(
            name = "hand-over",
            description = "Makes another voter the leader.",
            footer = AdminCommand.EXAMPLE + "members hand-over b")
    void handOver(
            @Parameters(paramLabel = "ID", arity = "0..1", description = "By default, the voter that is least behind.")
                    @Nullable
                    String chosenId) {
        String id = chosenId != null ? chosenId : leastBehind();
        TransferLeadershipRequest request =
                TransferLeadershipRequest.newBuilder().setMemberId(id).build();
        Duration patience = OperatorLink.patience(waitS);
        admin().ask(stub -> stub.transferLeadership(request));
        Stopwatch sinceAsked = Stopwatch.createStarted();
        show(admin().await(
                        stub -> listAndAskAgain(stub, request, sinceAsked),
                        members -> waitS == 0 || isUpAs(MemberRole.MEMBER_ROLE_LEADER, members, id),
                        patience,
                        members -> "member " + id + " has not taken over"));
    }

    /** A handover is an election, which another voter may win. */
    private static ListMembersResponse listAndAskAgain(
            OperatorServiceBlockingStub stub, TransferLeadershipRequest request, Stopwatch sinceAsked) {
        ListMembersResponse members = list(stub);
        if (sinceAsked.elapsed().compareTo(HANDOVER) > 0
                && isUpAs(MemberRole.MEMBER_ROLE_VOTER, members, request.getMemberId())) {
            stub.transferLeadership(request);
            sinceAsked.reset().start();
        }
        return members;
    }

    private static boolean isUpAs(MemberRole role, ListMembersResponse members, String id) {
        return find(members, id)
                .filter(member -> member.getRole() == role && (member.getUp() || role == MemberRole.MEMBER_ROLE_LEADER))
                .isPresent();
    }

    private String leastBehind() {
        return admin().ask(MembersCommand::list).getMembersList().stream()
                .filter(member -> member.getUp() && member.getRole() == MemberRole.MEMBER_ROLE_VOTER)
                .min(Comparator.comparingLong(Member::getLagEntries))
                .orElseThrow(() -> new InputException("no other voter is up"))
                .getMemberId();
    }

    private ListMembersResponse admit(AddMemberRequest request) {
        return change(
                stub -> stub.addMember(request),
                request.getMemberId(),
                member -> member.filter(found -> found.getUp() && found.getRole() != MemberRole.MEMBER_ROLE_JOINING)
                        .isPresent(),
                "is down or has not caught up; the group takes it in when it has, unless it is removed");
    }

    private ListMembersResponse dismiss(String id) {
        return change(
                stub -> stub.removeMember(
                        RemoveMemberRequest.newBuilder().setMemberId(id).build()),
                id,
                Optional::isEmpty,
                "still counts as a voter; the leader goes on trying");
    }

    private ListMembersResponse change(
            Function<OperatorServiceBlockingStub, ?> call,
            String id,
            Predicate<Optional<Member>> isDone,
            String otherwise) {
        Duration patience = OperatorLink.patience(waitS);
        admin().ask(call);
        return admin().await(
                        MembersCommand::list,
                        members -> waitS == 0 || isDone.test(find(members, id)),
                        patience,
                        members -> "member " + id + " " + otherwise);
    }

    private static AddMemberRequest.Builder parse(String member) {
        Map.Entry<String, HostAndPort> entry = Membership.parse("the command", member);
        return AddMemberRequest.newBuilder()
                .setMemberId(entry.getKey())
                .setAddress(entry.getValue().toString());
    }

    private static ListMembersResponse list(OperatorServiceBlockingStub stub) {
        return stub.listMembers(ListMembersRequest.getDefaultInstance());
    }

    private static Optional<Member> find(ListMembersResponse members, String id) {
        return members.getMembersList().stream()
                .filter(member -> member.getMemberId().equals(id))
                .findAny();
    }

    private void show(ListMembersResponse members) {
        admin().show(members, Listings::members);
    }

    private AdminCommand admin() {
        return requireNonNull(parent);
    }
}
