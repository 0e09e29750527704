package dev.interlace.simulator.demand;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import dev.interlace.server.input.InputException;
import dev.interlace.simulator.demand.text.BadValueException;
import dev.interlace.simulator.demand.text.Column;
import dev.interlace.simulator.demand.text.CsvFile;
import dev.interlace.simulator.demand.text.CsvRow;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a table with one trip in each row. */
final class CsvDemand {
    private static final Column ID = Column.text("id", "trip id", "vehicle id");
    private static final Column DEPART = Column.numeric("depart", "departure", "depart time", "departure time");
    private static final Column FROM = Column.text("from", "from edge", "origin");
    private static final Column TO = Column.text("to", "to edge", "destination");
    private static final Column VIA = Column.text("via", "via edges");
    private static final Column CLASS = Column.text("class", "vClass", "vehicle class", "type", "vehicle type");
    private static final Column SPEED = Column.numeric("departSpeed", "departure speed");
    private static final Column MODEL = Column.text(VehicleModel.KEY);
    private static final Column STOPS = Column.text("stops");
    private static final Pattern STOP = Pattern.compile("(.+)@([^@/]+)/([^@/]+)");
    private static final ImmutableMap<String, Column> ENDS = Maps.toMap(
            TripPlaces.NAMES, name -> name.endsWith("Pos") ? Column.numeric(name, name + " m") : Column.numeric(name));
    private static final List<Column> OPTIONAL = Streams.concat(
                    Stream.of(VIA, CLASS, SPEED, MODEL, STOPS),
                    ENDS.values().stream(),
                    Stream.of(BuildFigure.values()).map(BuildFigure::column))
            .toList();

    private final long seed;
    private final DemandBuilder demand;
    private final SkippedElements skipped = new SkippedElements();
    private final Map<String, VehicleType> types = new HashMap<>();
    private final VehicleType car;
    private final Interner<VehicleType> builds = Interners.newStrongInterner();
    private boolean sawRow;

    private CsvDemand(DemandBuilder demand, long seed, VehicleModel model) {
        this.seed = seed;
        this.demand = demand;
        this.car = VehicleClasses.DEFAULT_CAR.with(model);
        types.put("car", car);
        types.put("default_vehtype", car);
    }

    static void read(Path file, @Nullable Charset codePage, DemandBuilder demand, long seed, VehicleModel model) {
        CsvFile table = CsvFile.open(file, codePage, List.of(ID, DEPART, FROM, TO), OPTIONAL);
        CsvDemand reader = new CsvDemand(demand, seed, model);
        table.forEachRow(reader::take);
        if (!reader.sawRow) {
            throw new InputException(file, "has a header but no trips");
        }
        demand.warn(table.warnings());
        demand.warn(reader.skipped.warnings());
    }

    private void take(CsvRow row) {
        sawRow = true;
        try {
            row.checkWidth();
            VehicleType type = typeOf(row);
            if (VehicleClasses.drivesOnRoads(type)) {
                demand.add(trip(row, type), row.line());
            } else {
                skipped.countVehicle(type);
            }
        } catch (BadValueException e) {
            demand.refuse(row.optional(ID), row.line(), e.getMessage());
        }
    }

    private TripOrder trip(CsvRow row, VehicleType type) {
        String id = DemandBuilder.checkedId(row.text(ID));
        double departS = row.seconds(DEPART);
        double speedMps = Departures.speedMps(row.plainNumber(SPEED), Departures.randomFor(seed, id))
                .applyAsDouble(type);
        List<String> via = row.optional(VIA) == null ? List.of() : SumoElement.WORDS.splitToList(row.text(VIA));
        List<TripPlace> stops = row.optional(STOPS) == null
                ? List.of()
                : SumoElement.WORDS
                        .splitToStream(row.text(STOPS))
                        .map(CsvDemand::stop)
                        .toList();
        List<TripPlace> places = new TripPlaces(
                        name -> row.plainNumber(requireNonNull(ENDS.get(name))), skipped::countIgnored)
                .of(row.text(FROM), via, stops, row.text(TO));
        return new TripOrder(id, type, departS, speedMps, row.text(FROM), row.text(TO), via, places);
    }

    private static TripPlace stop(String text) {

        Matcher parts = STOP.matcher(text);
        if (!parts.matches()) {
            throw new BadValueException("stops", text, "is not LANE@METRES/SECONDS");
        }
        return TripPlace.onLane(
                parts.group(1),
                TripPlaces.offsetM("a stop's position", parts.group(2).replace(',', '.')),
                new TripPlace.Stop(
                        TripPlaces.durationS("a stop's duration", parts.group(3).replace(',', '.')),
                        OptionalDouble.empty()));
    }

    private VehicleType typeOf(CsvRow row) {
        String name = row.optional(CLASS);
        VehicleType ofClass = name == null
                ? car
                : types.computeIfAbsent(
                        name.toLowerCase(Locale.ROOT),
                        key -> VehicleClasses.defaults(key, key).with(car.model()));
        // Many rows state the same build, and one copy of it is enough.
        return builds.intern(
                StatedBuild.applyTo(ofClass, row.optional(MODEL), figure -> row.plainNumber(figure.column())));
    }
}
