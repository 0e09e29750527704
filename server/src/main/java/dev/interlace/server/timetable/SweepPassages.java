package dev.interlace.server.timetable;

import dev.interlace.server.ground.Conflict;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** The passages along one sweep, in order of entry. */
final class SweepPassages {
    private Passage[] passages = new Passage[4];

    /** For each passage, the latest that it or any before it leaves. It never falls, so it can be searched. */
    private double[] allLeftS = new double[4];

    /** When each enters, kept here so that the most common question touches no passage. */
    private double[] enterS = new double[4];

    private int size;

    int size() {
        return size;
    }

    double firstEnterS() {
        return size == 0 ? Double.POSITIVE_INFINITY : enterS[0];
    }

    double lastLeaveS() {
        return size == 0 ? Double.NEGATIVE_INFINITY : allLeftS[size - 1];
    }

    /** The index before which every passage has left by that instant. */
    private int firstStayingAfter(double timeS) {
        int low = 0;
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (allLeftS[middle] <= timeS) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Whether some passage overlaps a span of time. */
    boolean isUsed(double fromS, double toS) {
        return size > 0 && allLeftS[size - 1] > fromS && enterS[firstStayingAfter(fromS)] <= toS;
    }

    /** Visits the passages that overlap a span of time. */
    void forEach(double fromS, double toS, Consumer<Passage> visitor) {
        for (int i = firstStayingAfter(fromS); i < size && enterS[i] <= toS; i++) {
            if (passages[i].leaveS() > fromS) {
                visitor.accept(passages[i]);
            }
        }
    }

    /** Adds the clashes that a passage along another sweep has with these, at one conflict of the two sweeps. */
    void addClashesAt(Conflict conflict, Passage mine, BrakingMargin margin, List<Clash> clashes) {
        Course course = mine.plan().course();
        double myFromS = (conflict.fromM() <= 0 ? mine.enterS() : mine.blocksFromS(conflict.fromM()))
                - margin.asFollowerS(course);
        double myToS = mine.blocksUntilS(conflict.toM()) + margin.asLeaderS(course);
        for (int i = firstStayingAfter(myFromS); i < size && enterS[i] < myToS; i++) {
            Passage theirs = passages[i];
            boolean apart = theirs.leaveS() <= myFromS
                    || theirs.plan().tripKey() == mine.plan().tripKey()
                    || (theirs.enterS() < myFromS
                            ? theirs.blocksUntilS(conflict.otherToM()) <= myFromS
                            : theirs.blocksFromS(conflict.otherFromM()) >= myToS);
            if (!apart && !areInOrder(mine, theirs, conflict) && !DrivingAway.isClearOf(mine, theirs, conflict)) {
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

    void add(Passage passage) {
        if (size == passages.length) {
            passages = Arrays.copyOf(passages, 2 * size);
            allLeftS = Arrays.copyOf(allLeftS, 2 * size);
            enterS = Arrays.copyOf(enterS, 2 * size);
        }
        int index = size++;
        for (; index > 0 && passages[index - 1].enterS() > passage.enterS(); index--) {
            passages[index] = passages[index - 1];
        }
        passages[index] = passage;
        refreshFrom(index);
    }

    void remove(Plan plan) {
        int kept = 0;
        int firstMoved = size;
        for (int i = 0; i < size; i++) {
            if (passages[i].plan() != plan) {
                passages[kept++] = passages[i];
            } else {
                firstMoved = Math.min(firstMoved, i);
            }
        }
        Arrays.fill(passages, kept, size, null);
        size = kept;
        refreshFrom(firstMoved);
    }

    private void refreshFrom(int index) {
        for (int i = index; i < size; i++) {
            enterS[i] = passages[i].enterS();
            allLeftS[i] = i == 0 ? passages[i].leaveS() : Math.max(allLeftS[i - 1], passages[i].leaveS());
        }
    }
}
