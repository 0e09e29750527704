package dev.interlace.simulator.demand;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.interlace.server.input.InputException;
import dev.interlace.server.input.XmlElement;
import dev.interlace.server.input.XmlFile;
import dev.interlace.simulator.demand.text.BadValueException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An element of a SUMO demand file, with all that it holds. */
record SumoElement(XmlElement tag, List<SumoElement> children) {
    static final Splitter WORDS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();

    private static final Set<String> ROOTS =
            Set.of("routes", "additional", "add", "trips", "flows", "tripdefs", "flowdefs", "route-alternatives");

    /** As deep as interval, flow, routeDistribution, route, stop. Nothing below that is read. */
    private static final int MAX_DEPTH = 5;

    /** Hands over the root's children one by one, so that the file is never in memory as a whole. */
    static void forEachIn(Path file, Consumer<SumoElement> consumer) {
        List<SumoElement> open = new ArrayList<>();
        XmlFile.read(file, tag -> {
            if (tag.depth() == 0) {
                checkRoot(tag);
            } else if (tag.depth() <= MAX_DEPTH) {
                SumoElement element = new SumoElement(tag, new ArrayList<>());
                if (tag.depth() > 1) {
                    open.get(tag.depth() - 2).children.add(element);
                } else if (!open.isEmpty()) {
                    consumer.accept(open.get(0));
                }
                open.subList(tag.depth() - 1, open.size()).clear();
                open.add(element);
            }
        });
        if (!open.isEmpty()) {
            consumer.accept(open.get(0));
        }
    }

    private static void checkRoot(XmlElement root) {
        if (!ROOTS.contains(root.name())) {
            String kind = switch (root.name()) {
                case "net" -> "a SUMO network, not demand";
                case "osm" -> "an OpenStreetMap extract, not demand";
                case "configuration", "sumoConfiguration" -> "a SUMO configuration, not demand";
                default -> "not SUMO demand";
            };
            throw new InputException(
                    root.file(), root.line(), "is " + kind + ": it starts with <" + root.name() + ">, not <routes>");
        }
    }

    String name() {
        return tag.name();
    }

    int line() {
        return tag.line();
    }

    @Nullable
    String optional(String attribute) {
        return tag.optional(attribute);
    }

    /** Unlike the tag's own accessors, this condemns only the trip at hand and not the file. */
    String required(String attribute) {
        String value = optional(attribute);
        if (value == null) {
            throw new BadValueException("it has no " + attribute);
        }
        return value;
    }

    List<String> words(String attribute) {
        return WORDS.splitToList(tag.text(attribute, ""));
    }

    List<SumoElement> children(String name) {
        return children.stream().filter(child -> child.name().equals(name)).toList();
    }
}
