package dev.interlace.simulator.demand;

import dev.interlace.simulator.demand.text.Numbers;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The vType and vTypeDistribution elements of a SUMO file. */
final class SumoTypes extends SumoDefinitions<VehicleType> {
    private final VehicleModel model;

    SumoTypes(Function<SumoElement, String> placeOf, VehicleModel model) {
        super("vType", placeOf);
        this.model = model;
    }

    /** The type that a trip, vehicle or flow asks for. */
    WeightedChoice<VehicleType> of(SumoElement order) {
        return named(order.tag().text("type", VehicleClasses.DEFAULT_CAR.id()));
    }

    @Override
    @Nullable
    VehicleType builtIn(String id) {
        return switch (id) {
            case "DEFAULT_VEHTYPE" -> VehicleClasses.DEFAULT_CAR.with(model);
            case "DEFAULT_TAXITYPE" -> VehicleClasses.defaults(id, "taxi").with(model);
            case "DEFAULT_BIKETYPE" -> VehicleClasses.defaults(id, "bicycle").with(model);
            case "DEFAULT_PEDTYPE" -> VehicleClasses.defaults(id, "pedestrian");
            case "DEFAULT_RAILTYPE" -> VehicleClasses.defaults(id, "rail");
            case "DEFAULT_CONTAINERTYPE" -> VehicleClasses.defaults(id, "container");
            default -> null;
        };
    }

    @Override
    WeightedChoice<VehicleType> readSingle(SumoElement vType) {
        String parent = vType.optional("refId");
        WeightedChoice<VehicleType> base = parent != null
                ? named(parent)
                : WeightedChoice.of(VehicleClasses.defaults(
                                vType.required("id"), vType.tag().text("vClass", "passenger"))
                        .with(model));
        return base.map(defaults -> override(defaults, vType));
    }

    private static VehicleType override(VehicleType base, SumoElement vType) {
        String id = vType.tag().text("id", base.id());
        VehicleType ofClass = VehicleClasses.defaults(id, vType.tag().text("vClass", base.vehicleClass()));
        if (!VehicleClasses.drivesOnRoads(ofClass)) {
            return ofClass.with(base.model());
        }
        String minGap = vType.optional("minGap");
        VehicleType type = new VehicleType(
                id,
                ofClass.vehicleClass(),
                measure(vType, "length", base.lengthM()),
                measure(vType, "width", base.widthM()),
                maxSpeedMps(base, vType),
                measure(vType, "accel", base.maxAccelerationMps2()),
                measure(vType, "decel", base.maxDecelerationMps2()),
                minGap == null ? base.minGapM() : Numbers.nonNegative("minGap", minGap, VehicleClasses.ABSURD_MEASURE),
                measure(vType, "tau", base.reactionTimeS()),
                base.model(),
                base.build());
        return StatedBuild.applyTo(type, param(vType, VehicleModel.KEY), figure -> figure(vType, figure));
    }

    /** SUMO refuses unknown attributes, so a file that it is to read as well has the figures as params. */
    private static @Nullable String figure(SumoElement vType, BuildFigure figure) {
        String param = param(vType, figure.key());
        return param != null ? param : attribute(vType, figure.key());
    }

    private static @Nullable String param(SumoElement vType, String key) {
        String value = null;
        for (SumoElement child : vType.children()) {
            if (child.name().equals("param") && key.equalsIgnoreCase(child.optional("key"))) {
                value = child.tag().text("value", "");
            }
        }
        return value;
    }

    private static double maxSpeedMps(VehicleType base, SumoElement vType) {
        double desiredMps = measure(vType, "desiredMaxSpeed", Double.POSITIVE_INFINITY);
        // A cycle's default is itself a desired speed, so another one replaces it.
        boolean replaces = Double.isFinite(desiredMps) && VehicleClasses.isCycle(base);
        return Math.min(desiredMps, measure(vType, "maxSpeed", replaces ? desiredMps : base.maxSpeedMps()));
    }

    private static double measure(SumoElement vType, String attribute, double fallback) {
        String text = attribute(vType, attribute);
        return text == null ? fallback : Numbers.positive(attribute, text, VehicleClasses.ABSURD_MEASURE);
    }

    private static @Nullable String attribute(SumoElement vType, String attribute) {
        String text = vType.optional(attribute);
        for (SumoElement child : vType.children()) {
            // Older files keep accel, decel and tau in an element named for the car-following model.
            if (child.name().startsWith("carFollowing-") && child.optional(attribute) != null) {
                text = child.optional(attribute);
            }
        }
        return text;
    }
}
