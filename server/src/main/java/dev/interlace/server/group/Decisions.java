package dev.interlace.server.group;

import com.google.common.collect.Iterables;
import dev.interlace.server.input.Addresses;
import dev.interlace.server.input.InputException;
import dev.interlace.server.storage.Membership;
import dev.interlace.server.storage.Store;
import dev.interlace.server.stored.Administration;
import dev.interlace.server.stored.Member;
import dev.interlace.v1.AddMemberRequest;
import dev.interlace.v1.MemberRole;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** Checks and stores what operators decide about the server, one decision at a time. Thread-safe. */
final class Decisions {
    private final Store store;
    private final MemberLinks links;

    Decisions(Store store, MemberLinks links) {
        this.store = store;
        this.links = links;
    }

    /** Until a leader has done this once, a group's members are its voters. */
    synchronized void recordFounders() throws IOException, InterruptedException {
        Administration.Builder next = store.administration().toBuilder();
        if (next.getMembersCount() == 0) {
            store.raft()
                    .voters()
                    .forEach((id, address) ->
                            next.addMembers(Member.newBuilder().setId(id).setAddress(address)));
            store.administer(next.build());
        }
    }

    /** Stores the same again, which only the leader can. */
    synchronized void confirm() throws IOException, InterruptedException {
        store.administer(store.administration());
    }

    synchronized void setDraining(boolean draining) throws IOException, InterruptedException {
        store.administer(
                store.administration().toBuilder().setDraining(draining).build());
    }

    synchronized void add(AddMemberRequest request) throws IOException, InterruptedException {
        Member member = parse(request);
        Administration now = store.administration();
        for (Member other : Iterables.concat(now.getMembersList(), now.getFormerMembersList())) {
            if (other.getId().equals(member.getId())
                    && !List.of("", member.getAddress()).contains(other.getAddress())) {
                throw refusal("the id " + other.getId() + " belongs to " + other.getAddress()
                        + "; another address needs another id");
            }
        }
        for (Member other : now.getMembersList()) {
            if (other.getAddress().equals(member.getAddress()) && !other.getId().equals(member.getId())) {
                throw refusal(other.getAddress() + " is the address of member " + other.getId());
            }
            if (other.getId().equals(member.getId()) && member.getNonVoter() && !other.getNonVoter()) {
                throw refusal("member " + other.getId() + " is a voter; remove it first");
            }
        }
        List<Member> members = new ArrayList<>(without(member.getId(), now.getMembersList()));
        members.add(member);
        members.sort(Comparator.comparing(Member::getId));
        administer(members, without(member.getId(), now.getFormerMembersList()));
    }

    private static Member parse(AddMemberRequest request) {
        if (!Membership.isValidId(request.getMemberId())) {
            throw Status.INVALID_ARGUMENT
                    .withDescription("a member's id has 1 to 64 letters, digits, dots, hyphens and underscores")
                    .asRuntimeException();
        }
        try {
            return Member.newBuilder()
                    .setId(request.getMemberId())
                    .setAddress(Addresses.parse("a member's address", request.getAddress())
                            .toString())
                    .setNonVoter(request.getNonVoter())
                    .build();
        } catch (InputException e) {
            throw Status.INVALID_ARGUMENT.withDescription(e.getMessage()).asRuntimeException();
        }
    }

    synchronized void remove(String id) throws IOException, InterruptedException {
        Administration now = store.administration();
        if (now.getFormerMembersList().stream()
                .anyMatch(former -> former.getId().equals(id))) {
            return;
        }
        dev.interlace.v1.Member leaver = find(id);
        if (leaver.getRole() == MemberRole.MEMBER_ROLE_LEADER) {
            throw refusal("member " + id + " leads; hand over the lead first");
        }
        if (links.members().stream().anyMatch(member -> member.getRole() == MemberRole.MEMBER_ROLE_LEAVING)) {
            throw refusal("another member is still leaving; if too few voters are up for that, add it again");
        }
        links.objectionToDropping(id).ifPresent(cause -> {
            throw refusal(cause);
        });
        List<Member> former = new ArrayList<>(now.getFormerMembersList());
        // One that has never answered, as after a typing error, leaves its id free for any address.
        boolean isKnown = store.raft().voters().containsKey(id) || leaver.hasLagEntries();
        former.add(Member.newBuilder()
                .setId(id)
                .setAddress(isKnown ? leaver.getAddress() : "")
                .build());
        administer(without(id, now.getMembersList()), former);
    }

    /** Says whether that member has yet to take over. */
    boolean checkMayLead(String id) {
        dev.interlace.v1.Member member = find(id);
        if (member.getRole() == MemberRole.MEMBER_ROLE_LEADER) {
            return false;
        }
        if (member.getRole() != MemberRole.MEMBER_ROLE_VOTER || !member.getUp()) {
            throw refusal("member " + id + (member.getUp() ? " does not vote" : " is down"));
        }
        return true;
    }

    private dev.interlace.v1.Member find(String id) {
        List<dev.interlace.v1.Member> members = links.members();
        return members.stream()
                .filter(member -> member.getMemberId().equals(id))
                .findAny()
                .orElseThrow(() -> Status.NOT_FOUND
                        .withDescription("the group has no such member, but "
                                + members.stream()
                                        .map(dev.interlace.v1.Member::getMemberId)
                                        .collect(Collectors.joining(", ")))
                        .asRuntimeException());
    }

    private void administer(List<Member> members, List<Member> former) throws IOException, InterruptedException {
        store.administer(store.administration().toBuilder()
                .clearMembers()
                .addAllMembers(members)
                .clearFormerMembers()
                .addAllFormerMembers(former)
                .build());
    }

    private static List<Member> without(String id, List<Member> members) {
        return members.stream().filter(member -> !member.getId().equals(id)).toList();
    }

    static StatusRuntimeException refusal(String cause) {
        return Status.FAILED_PRECONDITION.withDescription(cause).asRuntimeException();
    }
}
