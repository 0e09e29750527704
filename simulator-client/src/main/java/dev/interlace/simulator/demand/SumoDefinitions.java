package dev.interlace.simulator.demand;

import dev.interlace.simulator.demand.text.BadValueException;
import dev.interlace.simulator.demand.text.Numbers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The types or the routes of SUMO files, which are named and mixed into distributions in the same way. Each is read
 * when first asked for, so their order is free and a faulty one refuses only the trips that use it.
 */
abstract class SumoDefinitions<T> {
    /** Far more than any real file needs, and far less than the stack holds. */
    private static final int MAX_NESTING = 16;

    private final String tagName;
    private final Function<SumoElement, String> placeOf;
    private final Map<String, SumoElement> elements = new HashMap<>();
    private final Map<String, WeightedChoice<T>> known = new HashMap<>();
    private final Map<String, String> faults = new HashMap<>();
    private final Set<String> beingRead = new HashSet<>();

    SumoDefinitions(String tagName, Function<SumoElement, String> placeOf) {
        this.placeOf = placeOf;
        this.tagName = tagName;
    }

    /** Reads an element that is not a distribution. */
    abstract WeightedChoice<T> readSingle(SumoElement element);

    /** What the id means in a file that does not define it, if anything. */
    abstract @Nullable T builtIn(String id);

    /** Whether the element is of this kind, single or a distribution. */
    final boolean covers(SumoElement element) {
        return element.name().equals(tagName) || element.name().equals(tagName + "Distribution");
    }

    /** Notes the element and its members, if they are of this kind. */
    final void define(SumoElement element) {
        if (!covers(element)) {
            return;
        }
        String id = element.optional("id");
        SumoElement earlier = id == null ? null : elements.putIfAbsent(id, element);
        if (earlier != null && !saysTheSame(earlier, element)) {
            faults.put(
                    id,
                    tagName + " \"" + id + "\" is defined twice, on " + placeOf.apply(earlier) + " and "
                            + placeOf.apply(element));
        }
        element.children().forEach(this::define);
    }

    final WeightedChoice<T> named(String id) {
        if (!known.containsKey(id) && !faults.containsKey(id)) {
            resolve(id);
        }
        WeightedChoice<T> choice = known.get(id);
        if (choice == null) {
            throw new BadValueException(faults.getOrDefault(
                    id, tagName + " \"" + id + "\" is not defined; add the file that has it to --trips"));
        }
        return choice;
    }

    final WeightedChoice<T> read(SumoElement element) {
        return element.name().equals(tagName) ? readSingle(element) : readDistribution(element);
    }

    private void resolve(String id) {
        SumoElement element = elements.get(id);
        if (element == null) {
            T value = builtIn(id);
            if (value != null) {
                known.put(id, WeightedChoice.of(value));
            }
            return;
        }
        if (beingRead.size() == MAX_NESTING || !beingRead.add(id)) {
            throw new BadValueException("its references go round in a circle or too deep");
        }
        try {
            known.put(id, read(element));
        } catch (BadValueException e) {
            faults.putIfAbsent(
                    id, element.name() + " \"" + id + "\" on " + placeOf.apply(element) + ": " + e.getMessage());
        } finally {
            beingRead.remove(id);
        }
    }

    private WeightedChoice<T> readDistribution(SumoElement distribution) {
        List<String> ids = distribution.words(tagName + "s");
        List<String> weights = distribution.words("probabilities");
        if (!weights.isEmpty() && weights.size() != ids.size()) {
            throw new BadValueException("it has " + weights.size() + " probabilities for " + ids.size() + " members");
        }
        List<WeightedChoice.Weighted<T>> parts = new ArrayList<>();
        for (int i = 0; i < ids.size(); i++) {
            double weight = weights.isEmpty() ? weightOf(elements.get(ids.get(i))) : weight(weights.get(i));
            parts.add(new WeightedChoice.Weighted<>(named(ids.get(i)), weight));
        }
        for (SumoElement member : distribution.children()) {
            if (covers(member)) {
                parts.add(new WeightedChoice.Weighted<>(read(member), weightOf(member)));
            }
        }
        return WeightedChoice.mixture(parts);
    }

    private static double weightOf(@Nullable SumoElement member) {
        return member == null ? 1 : weight(member.tag().text("probability", "1"));
    }

    private static double weight(String text) {
        return Numbers.nonNegative("probability", text, 1e15);
    }

    /** Files that were pasted together often repeat a definition word for word. */
    private static boolean saysTheSame(SumoElement one, SumoElement other) {
        boolean same = one.name().equals(other.name())
                && one.tag().attributes().equals(other.tag().attributes())
                && one.children().size() == other.children().size();
        for (int i = 0; same && i < one.children().size(); i++) {
            same = saysTheSame(one.children().get(i), other.children().get(i));
        }
        return same;
    }
}
