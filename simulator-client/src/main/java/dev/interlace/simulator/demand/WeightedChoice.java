package dev.interlace.simulator.demand;

import dev.interlace.simulator.demand.text.BadValueException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** One value, or several to draw from by weight. */
final class WeightedChoice<T> {
    /** A part of a mixture. */
    record Weighted<T>(WeightedChoice<T> choice, double weight) {}

    private final Map<T, Double> shares;
    private final NavigableMap<Double, T> byShareBefore = new TreeMap<>();

    private WeightedChoice(Map<T, Double> shares) {
        this.shares = shares;
        double before = 0;
        for (Map.Entry<T, Double> share : shares.entrySet()) {
            byShareBefore.put(before, share.getKey());
            before += share.getValue();
        }
    }

    static <T> WeightedChoice<T> of(T value) {
        return new WeightedChoice<>(Map.of(value, 1.0));
    }

    /** Weights need not add up to 1. */
    static <T> WeightedChoice<T> mixture(List<Weighted<T>> parts) {
        double total = parts.stream().mapToDouble(Weighted::weight).sum();
        if (total == 0) {
            throw new BadValueException("it has no member with a probability above 0");
        }
        Map<T, Double> shares = new LinkedHashMap<>();
        for (Weighted<T> part : parts) {
            if (part.weight() > 0) {
                part.choice()
                        .shares
                        .forEach((value, share) -> shares.merge(value, share * part.weight() / total, Double::sum));
            }
        }
        return new WeightedChoice<>(shares);
    }

    WeightedChoice<T> map(UnaryOperator<T> change) {
        Map<T, Double> changed = new LinkedHashMap<>();
        shares.forEach((value, share) -> changed.merge(change.apply(value), share, Double::sum));
        return new WeightedChoice<>(changed);
    }

    Set<T> values() {
        return shares.keySet();
    }

    T draw(SplittableRandom random) {
        return Objects.requireNonNull(byShareBefore.floorEntry(random.nextDouble()))
                .getValue();
    }
}
