package dev.interlace.cli;

import com.google.common.base.Splitter;
import com.google.common.base.Suppliers;
import dev.interlace.server.input.InputException;
import dev.interlace.server.network.NearestName;
import dev.interlace.simulator.demand.KnownIds;
import dev.interlace.v1.Edge;
import dev.interlace.v1.Lane;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Resolves the names of files in flags, and of edges and trips in those files. */
final class InputResolver {
    private InputResolver() {}

    /** The files that the values of a repeated flag name, each once. */
    static List<Path> files(List<Path> values) {
        Set<Path> seen = new LinkedHashSet<>();
        List<Path> files = values.stream().flatMap(InputResolver::split).toList();
        for (Path file : files) {
            if (!seen.add(file.toAbsolutePath().normalize())) {
                throw new InputException(file, "is named twice");
            }
        }
        return files;
    }

    /** As in SUMO, commas separate files. Unlike there, a file whose name has one can still be named. */
    static Stream<Path> split(Path value) {
        List<String> parts = Splitter.on(',').trimResults().omitEmptyStrings().splitToList(value.toString());
        return parts.isEmpty() || Files.exists(value)
                ? Stream.of(value)
                : parts.stream().map(Path::of);
    }

    static KnownIds edgeIds(List<Edge> edges) {
        return known(edges.stream().map(Edge::getId).collect(Collectors.toSet()));
    }

    static KnownIds laneIds(List<Edge> edges) {
        return known(edges.stream()
                .flatMap(edge -> edge.getLanesList().stream())
                .map(Lane::getId)
                .collect(Collectors.toSet()));
    }

    static KnownIds known(Set<String> ids) {
        Supplier<NearestName> names = Suppliers.memoize(() -> new NearestName(ids));
        return new KnownIds(ids, unknown -> names.get().hint(unknown));
    }
}
