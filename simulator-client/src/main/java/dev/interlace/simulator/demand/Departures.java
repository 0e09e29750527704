package dev.interlace.simulator.demand;

import com.google.common.hash.Hashing;
import dev.interlace.simulator.demand.text.Numbers;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** When and how fast vehicles set off, whatever the source of their trips. */
final class Departures {
    private Departures() {}

    /** Each trip or flow draws on its own, so that editing one leaves the others as they were. */
    static SplittableRandom randomFor(long seed, String id) {
        return new SplittableRandom(Hashing.murmur3_128()
                .newHasher()
                .putLong(seed)
                .putString(id, StandardCharsets.UTF_8)
                .hash()
                .asLong());
    }

    /** The time to the next arrival of a Poisson process. StrictMath gives the same on every machine. */
    static double poissonGapS(double ratePerS, SplittableRandom random) {
        return -StrictMath.log1p(-random.nextDouble()) / ratePerS;
    }

    /** What a departSpeed means for a vehicle of any type. Its fault, if it has one, is thrown at once. */
    static ToDoubleFunction<VehicleType> speedMps(@Nullable String departSpeed, SplittableRandom random) {
        if (departSpeed == null) {
            return type -> 0;
        }
        return switch (departSpeed.toLowerCase(Locale.ROOT)) {
            // In SUMO all of these join the traffic at its pace, and here the server sets that pace.
            case "max", "desired", "speedlimit", "last", "avg" -> VehicleType::maxSpeedMps;
            case "random" -> type -> random.nextDouble() * type.maxSpeedMps();
            default -> {
                double speedMps = Numbers.nonNegative("departSpeed", departSpeed, VehicleClasses.ABSURD_MEASURE);
                yield type -> speedMps;
            }
        };
    }
}
