package dev.interlace.server.timetable;

import static com.google.common.base.Preconditions.checkState;

import dev.interlace.server.ground.Conflict;
import dev.interlace.server.ground.Neighbour;
import dev.interlace.server.ground.Sweep;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;

/** The booked plans, indexed by the ground that they block. Only dispatch holds one; planning gets a view of it. */
public final class Timetable extends TimetableView {
    private static final SweepPassages EMPTY = new SweepPassages();

    /** For each booked plan, the index of the first track that it has a passage on. */
    private final IdentityHashMap<Plan, Integer> booked = new IdentityHashMap<>();

    private int holdingCount;
    private BrakingMargin brakingMargin = BrakingMargin.NONE;
    private SweepPassages[] bySweep = new SweepPassages[0];

    /**
     * For each sweep, when its first passage enters and when its last leaves. Most of a sweep's neighbours are empty at
     * any time, and this says so without touching them.
     */
    private double[] spansS = new double[0];

    /** Reserves the ground that the plan blocks from that instant on. */
    public void book(Plan plan, double fromS) {
        int first = plan.firstBlockedAt(fromS);
        checkState(booked.put(plan, first) == null, "booked twice");
        plan.forEachPassage(first, (sweep, passage) -> {
            writable(sweep).add(passage);
            noteSpan(sweep);
        });
        brakingMargin = brakingMargin.including(plan.course());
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
                along(sweep).remove(plan);
                noteSpan(sweep);
            }
        }
        holdingCount -= plan.isHolding() ? 1 : 0;
    }

    @Override
    public int holdingCount() {
        return holdingCount;
    }

    @Override
    boolean isEmptyNear(Sweep sweep) {
        return booked.isEmpty();
    }

    @Override
    BrakingMargin brakingMargin() {
        return brakingMargin;
    }

    public int planCount() {
        return booked.size();
    }

    /** Counts them, in time proportional to the map. */
    public int passageCount() {
        return Arrays.stream(bySweep).mapToInt(SweepPassages::size).sum();
    }

    @Override
    void addClashesAt(Conflict conflict, Passage mine, Neighbour neighbour, List<Clash> clashes) {
        along(neighbour.sweep()).addClashesAt(conflict, mine, brakingMargin, clashes);
    }

    @Override
    public boolean hasPassages(Sweep sweep) {
        return along(sweep).size() > 0;
    }

    @Override
    public boolean isUsed(Neighbour neighbour, double fromS, double toS) {
        int index = neighbour.sweepIndex();
        return index < bySweep.length
                && spansS[2 * index] <= toS
                && spansS[2 * index + 1] > fromS
                && bySweep[index].isUsed(fromS, toS);
    }

    private void noteSpan(Sweep sweep) {
        spansS[2 * sweep.index()] = along(sweep).firstEnterS();
        spansS[2 * sweep.index() + 1] = along(sweep).lastLeaveS();
    }

    @Override
    public void forEachPassage(Sweep sweep, double fromS, double toS, Consumer<Passage> visitor) {
        along(sweep).forEach(fromS, toS, visitor);
    }

    private SweepPassages along(Sweep sweep) {
        return sweep.index() < bySweep.length ? bySweep[sweep.index()] : EMPTY;
    }

    private SweepPassages writable(Sweep sweep) {
        int known = bySweep.length;
        if (sweep.index() >= known) {
            bySweep = Arrays.copyOf(bySweep, 2 * sweep.index() + 1);
            spansS = Arrays.copyOf(spansS, 2 * bySweep.length);
            Arrays.fill(bySweep, known, bySweep.length, EMPTY);
        }
        if (bySweep[sweep.index()] == EMPTY) {
            bySweep[sweep.index()] = new SweepPassages();
        }
        return bySweep[sweep.index()];
    }
}
