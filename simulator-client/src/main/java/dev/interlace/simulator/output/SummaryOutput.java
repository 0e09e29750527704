package dev.interlace.simulator.output;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import dev.interlace.simulator.fleet.Summary;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Writes the summary as JSON. A mean or percentile of nothing is null. */
public final class SummaryOutput implements RunOutput {
    private final OutputFile file;

    public SummaryOutput(OutputFile file) {
        this.file = file;
    }

    @Override
    public void finish(Summary summary, Duration wallTime) {
        JsonObject json = new JsonObject();
        json.addProperty("trips", summary.trips());
        json.addProperty("finished", summary.finished());
        json.addProperty("refused", summary.refused());
        json.addProperty("towed", summary.towed());
        json.addProperty("collisions", summary.collisions());
        json.addProperty("unavoidable_collisions", summary.unavoidableCollisions());
        json.addProperty("stop_orders", summary.stopOrders());
        json.addProperty("limit_stops", summary.limitStops());
        json.addProperty("mean_trip_s", rounded(summary.meanTripS()));
        json.addProperty("mean_delay_s", rounded(summary.meanDelayS()));
        json.addProperty("p99_delay_s", rounded(summary.p99DelayS()));
        json.addProperty("mean_energy", rounded(summary.meanEnergyM2ps3()));
        json.addProperty("route_changes", summary.changes().ofRoute());
        json.addProperty("edge_changes", summary.changes().ofEdges());
        json.addProperty("trajectory_changes", summary.changes().ofTrajectory());
        json.addProperty("cubic_legs", summary.cubicLegs());
        json.addProperty("fallback_legs", summary.fallbackLegs());
        json.addProperty("peak_vehicles", summary.peakVehicles());
        json.addProperty("worst_along_m", rounded(summary.worstAlongM()));
        json.addProperty("worst_across_m", rounded(summary.worstAcrossM()));
        json.addProperty("reconnects", summary.reconnects());
        json.addProperty("join_p50_ms", rounded(summary.joinP50Ms()));
        json.addProperty("join_p99_ms", rounded(summary.joinP99Ms()));
        json.addProperty("ping_p99_ms", rounded(summary.pingP99Ms()));
        json.addProperty("wall_s", wallTime.toMillis() / 1000.0);
        file.commit(text(json));
    }

    public static String text(JsonObject json) {
        return new GsonBuilder().setPrettyPrinting().serializeNulls().create().toJson(json) + "\n";
    }

    /** To three decimals, or null for NaN. */
    public static @Nullable Double rounded(double value) {
        return Double.isNaN(value) ? null : Math.round(value * 1000) / 1000.0;
    }
}
