package dev.interlace.server.interlocking;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import dev.interlace.server.ground.Footprint;
import java.util.HashSet;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.stream.DoubleStream;
import org.locationtech.jts.geom.Envelope;

/** Vehicles' footprints, found by place. Not thread-safe. */
public final class Occupancy {
    private static final double CELL_M = 64;

    private final SetMultimap<Long, Entry> byCell = HashMultimap.create();

    /** One footprint of one vehicle, which is empty at first. */
    public final class Entry {
        private final long vehicle;
        private Footprint footprint = Footprint.NONE;
        private Cells cells = Cells.NONE;

        private Entry(long vehicle) {
            this.vehicle = vehicle;
        }

        public void set(Footprint next) {
            Cells covered = Cells.under(next.envelope());
            if (!covered.equals(cells)) {
                cells.forEach(cell -> byCell.remove(cell, this));
                covered.forEach(cell -> byCell.put(cell, this));
            }
            footprint = next;
            cells = covered;
        }

        /** For each footprint of another vehicle that a way touches, the first position at which it does. */
        public DoubleStream contactsM(Footprint way) {
            Set<Entry> near = new HashSet<>();
            Cells.under(way.envelope()).forEach(cell -> near.addAll(byCell.get(cell)));
            return near.stream()
                    .filter(other -> other.vehicle != vehicle)
                    .mapToDouble(other -> way.firstContactM(other.footprint))
                    .filter(Double::isFinite);
        }
    }

    public Entry entryFor(long vehicle) {
        return new Entry(vehicle);
    }

    private record Cells(int firstColumn, int lastColumn, int firstRow, int lastRow) {
        static final Cells NONE = new Cells(0, -1, 0, -1);

        static Cells under(Envelope area) {
            return area.isNull()
                    ? NONE
                    : new Cells(
                            index(area.getMinX()), index(area.getMaxX()), index(area.getMinY()), index(area.getMaxY()));
        }

        private static int index(double coordinateM) {
            return (int) Math.floor(coordinateM / CELL_M);
        }

        void forEach(LongConsumer action) {
            for (long column = firstColumn; column <= lastColumn; column++) {
                for (int row = firstRow; row <= lastRow; row++) {
                    action.accept((column << Integer.SIZE) + row);
                }
            }
        }
    }
}
