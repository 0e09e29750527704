package dev.interlace.simulator.demand;

import dev.interlace.server.input.InputException;
import dev.interlace.simulator.demand.text.BadValueException;
import dev.interlace.simulator.demand.text.Numbers;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Reads the trips, vehicles and flows of a SUMO demand file. */
final class SumoDemand {
    private final long seed;
    private final DemandBuilder demand;
    private final SumoTypes types = new SumoTypes();
    private final SumoRoutes routes = new SumoRoutes();
    private final Skipped skipped = new Skipped();
    private final Map<String, Integer> lineOfFlow = new HashMap<>();
    private boolean sawTraffic;

    private SumoDemand(Path file, long seed) {
        this.seed = seed;
        this.demand = new DemandBuilder(file);
    }

    static Demand read(Path file, long seed) {
        SumoDemand reader = new SumoDemand(file, seed);
        // Types and routes may come after their use. Reading twice is cheaper than holding every element until then.
        SumoElement.forEachIn(file, reader::define);
        SumoElement.forEachIn(file, element -> reader.take(element, null));
        if (!reader.sawTraffic) {
            throw new InputException(file, "has no <trip>, <vehicle> or <flow>");
        }
        return reader.demand.build(reader.skipped.warnings());
    }

    private void define(SumoElement element) {
        types.define(element);
        routes.define(element);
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
            case "route", "routeDistribution" -> skipStops(element);
            case "vType", "vTypeDistribution", "param" -> {}
            default -> skipped.count("<" + element.name() + "> element", 1);
        }
    }

    private void order(SumoElement element, @Nullable SumoElement interval) {
        boolean isFlow = element.name().equals("flow");
        Choice<VehicleType> typeChoice = types.of(element);
        if (typeChoice.values().stream().noneMatch(VehicleClasses::drivesOnRoads)) {
            skipped.count(typeChoice.values().get(0).vehicleClass() + (isFlow ? " flow" : " vehicle"), 1);
            return;
        }
        String id = DemandBuilder.checkedId(element.optional("id"));
        SplittableRandom random = Departures.randomFor(seed, id);
        Choice<SumoRoutes.Ends> endsChoice = routes.of(element);
        List<String> via = List.copyOf(element.words("via"));
        ToDoubleFunction<VehicleType> speedMps = Departures.speedMps(element.optional("departSpeed"), random);
        double[] departuresS =
                isFlow ? flowDeparturesS(id, element, interval, random) : new double[] {departS(element)};
        skipStops(element);
        for (int i = 0; i < departuresS.length; i++) {
            VehicleType type = typeChoice.draw(random);
            SumoRoutes.Ends ends = endsChoice.draw(random);
            if (VehicleClasses.drivesOnRoads(type)) {
                String tripId = isFlow ? id + "." + i : id;
                demand.add(
                        new TripOrder(
                                tripId,
                                type,
                                departuresS[i],
                                speedMps.applyAsDouble(type),
                                ends.fromEdge(),
                                ends.toEdge(),
                                via),
                        element.line());
            } else {
                skipped.countVehicle(type);
            }
        }
    }

    private double[] flowDeparturesS(
            String id, SumoElement flow, @Nullable SumoElement interval, SplittableRandom random) {
        Integer earlierLine = lineOfFlow.get(id);
        if (earlierLine != null) {
            throw new BadValueException("duplicate id, first used on line " + earlierLine);
        }
        double[] departuresS = new Flow(flow, interval, random, demand.room()).departuresS();
        lineOfFlow.put(id, flow.line());
        return departuresS;
    }

    private static double departS(SumoElement element) {
        String depart = element.required("depart");
        return depart.equals("begin") ? 0 : Numbers.seconds("depart", depart);
    }

    private void skipStops(SumoElement element) {
        skipped.count("stop", element.count("stop"));
    }
}
