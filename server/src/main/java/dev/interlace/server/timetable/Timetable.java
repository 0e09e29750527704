package dev.interlace.server.timetable;

import static com.google.common.base.Preconditions.checkState;

import dev.interlace.server.ground.Conflict;
import dev.interlace.server.ground.Neighbour;
import dev.interlace.server.ground.Sweep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The booked plans, indexed by the ground that they block.
 *
 * <p>There is one safety rule: two vehicles never block the same ground at the same time. It stands for both the
 * paper's rear-end constraint and its lateral one, and holds along whole routes. Times are exact; nothing is rounded
 * to cells or steps. The timetable reports clashes and leaves it to its one writer to avoid them. Not thread-safe.
 */
public final class Timetable {
    private static final Ledger EMPTY = new Ledger();

    /** For each booked plan, the index of the first track that it has a passage on. */
    private final IdentityHashMap<Plan, Integer> booked = new IdentityHashMap<>();

    private int holdingCount;
    private Ledger[] ledgersBySweep = new Ledger[0];

    /**
     * For each sweep, when its first passage enters and when its last leaves. Most of a sweep's neighbours are empty at
     * any time, and this says so without touching them.
     */
    private double[] spansS = new double[0];

    /** Reserves the ground that the plan blocks from that instant on. */
    public void book(Plan plan, double fromS) {
        int first = plan.firstBlockedAt(fromS);
        checkState(booked.put(plan, first) == null, "booked twice");
        for (int track = first; track < plan.route().size(); track++) {
            Passage passage = plan.passage(track);
            if (Double.isFinite(passage.enterS())) {
                Sweep sweep = plan.course().sweep(track);
                writableLedger(sweep).add(passage);
                noteSpan(sweep);
            }
        }
        holdingCount += plan.isHolding() ? 1 : 0;
    }

    public void release(Plan plan) {
        Integer first = booked.remove(plan);
        if (first == null) {
            throw new IllegalStateException("not booked");
        }
        for (int track = first; track < plan.route().size(); track++) {
            Sweep sweep = plan.course().sweep(track);
            if (hasPassages(sweep)) {
                ledger(sweep).remove(plan);
                noteSpan(sweep);
            }
        }
        holdingCount -= plan.isHolding() ? 1 : 0;
    }

    /** How many booked plans end in a standstill. */
    public int holdingCount() {
        return holdingCount;
    }

    public int planCount() {
        return booked.size();
    }

    /** Counts them, in time proportional to the map. */
    public int passageCount() {
        return Arrays.stream(ledgersBySweep).mapToInt(Ledger::size).sum();
    }

    /** Every clash of the plan with other trips' booked plans, from that instant on. */
    public List<Clash> clashes(Plan plan, double fromS) {
        List<Clash> clashes = new ArrayList<>();
        for (int track = plan.firstBlockedAt(fromS); track < plan.route().size(); track++) {
            addClashes(plan, track, clashes);
        }
        return clashes;
    }

    /** Whether the ground that the plan blocks between two instants is free of all but the given plans. */
    public boolean isClear(Plan plan, double fromS, double toS, Set<Plan> ignored) {
        List<Clash> clashes = new ArrayList<>();
        for (int track = plan.firstBlockedAt(fromS); track < plan.route().size() && clashes.isEmpty(); track++) {
            if (plan.trajectory()
                            .reachTimeS(plan.route().startM(track)
                                    + plan.course().sweep(track).fromM())
                    > toS) {
                break;
            }
            addClashes(plan, track, clashes);
            clashes.removeIf(clash -> ignored.contains(clash.theirs().plan()));
        }
        return clashes.isEmpty();
    }

    /** Adds the clashes that the plan has while its front is on its route's track of that index. */
    public void addClashes(Plan plan, int track, List<Clash> clashes) {
        Passage mine = plan.passage(track);
        if (Double.isInfinite(mine.enterS())) {
            return;
        }
        for (Neighbour neighbour : plan.course().sweep(track).neighbours()) {
            if (isUsed(neighbour, mine.enterS(), mine.leaveS())) {
                Ledger ledger = ledger(neighbour.sweep());
                for (Conflict conflict : neighbour.conflicts()) {
                    addClashes(mine, conflict, ledger, clashes);
                }
            }
        }
    }

    private static void addClashes(Passage mine, Conflict conflict, Ledger ledger, List<Clash> clashes) {
        double myFromS = conflict.fromM() <= 0 ? mine.enterS() : mine.blocksFromS(conflict.fromM());
        double myToS = mine.blocksUntilS(conflict.toM());
        for (int i = ledger.firstStayingAfter(myFromS);
                i < ledger.size() && ledger.get(i).enterS() < myToS;
                i++) {
            Passage theirs = ledger.get(i);
            boolean apart = theirs.leaveS() <= myFromS
                    || theirs.plan().tripKey() == mine.plan().tripKey()
                    || (theirs.enterS() < myFromS
                            ? theirs.blocksUntilS(conflict.otherToM()) <= myFromS
                            : theirs.blocksFromS(conflict.otherFromM()) >= myToS);
            if (!apart && !Clash.isParkedBehind(theirs, mine) && !areInOrder(mine, theirs, conflict)) {
                clashes.add(new Clash(mine, theirs, conflict));
            }
        }
    }

    /** Either order is safe. The likelier is tried first. */
    private static boolean areInOrder(Passage mine, Passage theirs, Conflict conflict) {
        return theirs.leaveS() < mine.leaveS()
                ? Clash.follows(theirs, mine, conflict.whenFollowing())
                        || Clash.follows(mine, theirs, conflict.whenLeading())
                : Clash.follows(mine, theirs, conflict.whenLeading())
                        || Clash.follows(theirs, mine, conflict.whenFollowing());
    }

    public boolean hasPassages(Sweep sweep) {
        return ledger(sweep).size() > 0;
    }

    /** Whether some passage along a neighbouring sweep overlaps a span of time. */
    public boolean isUsed(Neighbour neighbour, double fromS, double toS) {
        int index = neighbour.sweepIndex();
        return index < ledgersBySweep.length
                && spansS[2 * index] <= toS
                && spansS[2 * index + 1] > fromS
                && ledgersBySweep[index].isUsed(fromS, toS);
    }

    private void noteSpan(Sweep sweep) {
        spansS[2 * sweep.index()] = ledger(sweep).firstEnterS();
        spansS[2 * sweep.index() + 1] = ledger(sweep).lastLeaveS();
    }

    /** Visits the passages along a sweep that overlap a span of time, in order of entry. */
    public void forEachPassage(Sweep sweep, double fromS, double toS, Consumer<Passage> visitor) {
        Ledger ledger = ledger(sweep);
        for (int i = ledger.firstStayingAfter(fromS);
                i < ledger.size() && ledger.get(i).enterS() <= toS;
                i++) {
            if (ledger.get(i).leaveS() > fromS) {
                visitor.accept(ledger.get(i));
            }
        }
    }

    private Ledger ledger(Sweep sweep) {
        return sweep.index() < ledgersBySweep.length ? ledgersBySweep[sweep.index()] : EMPTY;
    }

    private Ledger writableLedger(Sweep sweep) {
        int known = ledgersBySweep.length;
        if (sweep.index() >= known) {
            ledgersBySweep = Arrays.copyOf(ledgersBySweep, 2 * sweep.index() + 1);
            spansS = Arrays.copyOf(spansS, 2 * ledgersBySweep.length);
            Arrays.fill(ledgersBySweep, known, ledgersBySweep.length, EMPTY);
        }
        if (ledgersBySweep[sweep.index()] == EMPTY) {
            ledgersBySweep[sweep.index()] = new Ledger();
        }
        return ledgersBySweep[sweep.index()];
    }
}
