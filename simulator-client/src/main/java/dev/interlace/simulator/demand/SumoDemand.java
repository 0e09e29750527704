package dev.interlace.simulator.demand;

import dev.interlace.simulator.demand.text.BadValueException;
import dev.interlace.simulator.demand.text.Numbers;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the trips, vehicles and flows of SUMO demand files, which share their types and routes. */
final class SumoDemand {
    /** Departures that end as no trip take time too, so a small file of refused flows could keep us busy for hours. */
    private static final int MAX_DEPARTURES = 5 * DemandBuilder.MAX_TRIPS;

    private final long seed;
    private final DemandBuilder demand;
    private final SumoTypes types;
    private final SumoRoutes routes;
    private final SumoStops stops = new SumoStops();
    private final Map<String, String> placeOfFlow = new HashMap<>();
    private SkippedElements skipped = new SkippedElements();
    private boolean sawTraffic;
    private long departuresDrawn;

    SumoDemand(DemandBuilder demand, long seed, VehicleModel model) {
        this.seed = seed;
        this.demand = demand;
        this.types = new SumoTypes(this::place, model);
        this.routes = new SumoRoutes(this::place);
    }

    /** To be called for every file before any trips are read. */
    void readDefinitions(Path file) {
        SumoElement.forEachIn(file, this::define);
    }

    void readTrips(Path file) {
        skipped = new SkippedElements();
        SumoElement.forEachIn(file, element -> take(element, null));
        demand.warn(skipped.warnings());
    }

    /** Whether any file has had a trip of any kind, sound or not. */
    boolean sawTraffic() {
        return sawTraffic;
    }

    private String place(SumoElement element) {
        return demand.place(element.tag().file(), element.line());
    }

    private void define(SumoElement element) {
        types.define(element);
        routes.define(element);
        stops.define(element);
        if (element.name().equals("interval")) {
            element.children().forEach(this::define);
        }
    }

    private void take(SumoElement element, @Nullable SumoElement interval) {
        switch (element.name()) {
            case "trip", "vehicle", "flow" -> {
                sawTraffic = true;
                try {
                    order(element, interval);
                } catch (BadValueException e) {
                    demand.refuse(element.optional("id"), element.line(), e.getMessage());
                }
            }
            case "person", "personFlow", "container", "containerFlow" -> {
                sawTraffic = true;
                skipped.count(element.name().replace("Flow", " flow"), 1);
            }
            case "interval" -> element.children().forEach(child -> take(child, element));
            case "route", "routeDistribution", "vType", "vTypeDistribution", "param" -> {}
            default -> skipped.count("<" + element.name() + "> element", SumoStops.isAPlace(element) ? 0 : 1);
        }
    }

    private void order(SumoElement element, @Nullable SumoElement interval) {
        boolean isFlow = element.name().equals("flow");
        WeightedChoice<VehicleType> typeChoice = types.of(element);
        if (typeChoice.values().stream().noneMatch(VehicleClasses::drivesOnRoads)) {
            skipped.count(typeChoice.values().iterator().next().vehicleClass() + (isFlow ? " flow" : " vehicle"), 1);
            return;
        }
        String id = DemandBuilder.checkedId(element.optional("id"));
        SplittableRandom random = Departures.randomFor(seed, id);
        WeightedChoice<SumoRoutes.Ends> endsChoice = routes.of(element);
        List<String> via = List.copyOf(element.words("via"));
        ToDoubleFunction<VehicleType> speedMps = Departures.speedMps(element.optional("departSpeed"), random);
        double[] departuresS =
                isFlow ? flowDeparturesS(id, element, interval, random) : new double[] {departS(element)};
        for (int i = 0; i < departuresS.length; i++) {
            VehicleType type = typeChoice.draw(random);
            SumoRoutes.Ends ends = endsChoice.draw(random);
            if (VehicleClasses.drivesOnRoads(type)) {
                String tripId = isFlow ? id + "." + i : id;
                double flowShiftS = isFlow ? departuresS[i] - Flow.beginS(element, interval) : 0;
                List<TripPlace> places = new TripPlaces(element::optional, skipped::countIgnored)
                        .of(ends.fromEdge(), via, stopsOf(element, ends, departuresS[i], flowShiftS), ends.toEdge());
                demand.add(
                        new TripOrder(
                                tripId,
                                type,
                                departuresS[i],
                                speedMps.applyAsDouble(type),
                                ends.fromEdge(),
                                ends.toEdge(),
                                via,
                                places),
                        element.line());
            } else {
                skipped.countVehicle(type);
            }
        }
    }

    private double[] flowDeparturesS(
            String id, SumoElement flow, @Nullable SumoElement interval, SplittableRandom random) {
        String earlier = placeOfFlow.get(id);
        if (earlier != null) {
            throw new BadValueException("duplicate id, first used on " + earlier);
        }
        if (departuresDrawn > MAX_DEPARTURES) {
            throw flow.tag().error("comes after flows with over " + MAX_DEPARTURES + " departures, driven or not");
        }
        double[] departuresS =
                new Flow(flow, interval, random, demand.room(), count -> departuresDrawn += count).departuresS();
        placeOfFlow.put(id, place(flow));
        return departuresS;
    }

    private static double departS(SumoElement element) {
        String depart = element.required("depart");
        return depart.equals("begin") ? 0 : Numbers.seconds("depart", depart);
    }

    /** The times of a flow's stops are those of a vehicle that leaves at its begin. */
    private List<TripPlace> stopsOf(SumoElement order, SumoRoutes.Ends route, double departS, double flowShiftS) {
        return Stream.concat(
                        stops.read(route.stops(), skipped::countIgnored).stream()
                                .map(stop -> stop.laterBy(route.isShared() ? departS : flowShiftS)),
                        stops.read(order.children("stop"), skipped::countIgnored).stream()
                                .map(stop -> stop.laterBy(flowShiftS)))
                .toList();
    }
}
