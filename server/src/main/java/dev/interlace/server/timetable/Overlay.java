package dev.interlace.server.timetable;

import dev.interlace.server.ground.Conflict;
import dev.interlace.server.ground.Neighbour;
import dev.interlace.server.ground.Sweep;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A timetable as it would be with some more plans. It answers exactly as if they were booked, and leaves the timetable
 * beneath it untouched, so a trial is undone by dropping its overlay.
 */
public final class Overlay extends TimetableView {
    private static final Comparator<Passage> BY_ENTRY = Comparator.comparingDouble(Passage::enterS);
    private static final Comparator<Clash> BY_THEIR_ENTRY = Comparator.comparing(Clash::theirs, BY_ENTRY);

    /** A power of two, and many times the sweeps of a few plans. */
    private static final int FILTER_BITS = 2048;

    private final TimetableView beneath;
    private final IdentityHashMap<Sweep, SweepPassages> added = new IdentityHashMap<>();

    /** The low bits of the added sweeps' indices. A search asks about many sweeps, and this rules out nearly all. */
    private final BitSet filter = new BitSet(FILTER_BITS);

    private int holdingCount;
    private BrakingMargin brakingMargin;

    Overlay(TimetableView beneath) {
        this.beneath = beneath;
        this.brakingMargin = beneath.brakingMargin();
    }

    /** One with nothing beneath it, for a question about a few plans alone. */
    public static Overlay onEmptyRoads() {
        return new Timetable().overlay();
    }

    /** Supposes that the plan is booked from that instant on. */
    public void add(Plan plan, double fromS) {
        plan.forEachPassage(plan.firstBlockedAt(fromS), (sweep, passage) -> {
            added.computeIfAbsent(sweep, key -> new SweepPassages()).add(passage);
            filter.set(sweep.index() & (FILTER_BITS - 1));
        });
        brakingMargin = brakingMargin.including(plan.course());
        holdingCount += plan.isHolding() ? 1 : 0;
    }

    @Override
    void addClashesAt(Conflict conflict, Passage mine, Neighbour neighbour, List<Clash> clashes) {
        int first = clashes.size();
        beneath.addClashesAt(conflict, mine, neighbour, clashes);
        SweepPassages passages = addedAlong(neighbour);
        if (passages != null) {
            passages.addClashesAt(conflict, mine, brakingMargin, clashes);
            if (clashes.size() > first + 1) {
                clashes.subList(first, clashes.size()).sort(BY_THEIR_ENTRY);
            }
        }
    }

    @Override
    public boolean isUsed(Neighbour neighbour, double fromS, double toS) {
        if (beneath.isUsed(neighbour, fromS, toS)) {
            return true;
        }
        SweepPassages passages = addedAlong(neighbour);
        return passages != null && passages.isUsed(fromS, toS);
    }

    private @Nullable SweepPassages addedAlong(Neighbour neighbour) {
        return filter.get(neighbour.sweepIndex() & (FILTER_BITS - 1)) ? added.get(neighbour.sweep()) : null;
    }

    @Override
    public void forEachPassage(Sweep sweep, double fromS, double toS, Consumer<Passage> visitor) {
        List<Passage> all = new ArrayList<>();
        beneath.forEachPassage(sweep, fromS, toS, all::add);
        SweepPassages passages = added.get(sweep);
        if (passages != null) {
            passages.forEach(fromS, toS, all::add);
        }
        all.sort(BY_ENTRY);
        all.forEach(visitor);
    }

    @Override
    public boolean hasPassages(Sweep sweep) {
        return beneath.hasPassages(sweep) || added.containsKey(sweep);
    }

    @Override
    boolean isEmptyNear(Sweep sweep) {
        return beneath.isEmptyNear(sweep) && added.keySet().stream().noneMatch(sweep::isNear);
    }

    @Override
    BrakingMargin brakingMargin() {
        return brakingMargin;
    }

    @Override
    public int holdingCount() {
        return beneath.holdingCount() + holdingCount;
    }
}
