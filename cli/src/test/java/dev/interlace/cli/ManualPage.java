package dev.interlace.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;

/** A Markdown file of the project. */
record ManualPage(Path file, Node document) {
    /** Tests run in their module's directory. */
    static final Path ROOT = Path.of("..");

    static ManualPage read(Path file) {
        try {
            return new ManualPage(file, Parser.builder().build().parse(Files.readString(file)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Two levels down reaches each example's README, and nothing that a package manager has put there. */
    static List<ManualPage> all() throws IOException {
        List<Path> files = new ArrayList<>(List.of(ROOT.resolve("README.md")));
        for (String folder : List.of("docs", "examples", "proto")) {
            try (Stream<Path> found = Files.walk(ROOT.resolve(folder), 2)) {
                found.filter(file -> file.toString().endsWith(".md")).sorted().forEach(files::add);
            }
        }
        return files.stream().map(ManualPage::read).toList();
    }

    List<String> blocks(String... languages) {
        return within(document, FencedCodeBlock.class)
                .filter(block -> List.of(languages).contains(block.getInfo()))
                .map(FencedCodeBlock::getLiteral)
                .toList();
    }

    List<String> codeSpans() {
        return within(document, Code.class).map(Code::getLiteral).toList();
    }

    /** The relative links and images that lead to no file, or to no heading in it. */
    List<String> brokenLinks() {
        return Stream.concat(
                        within(document, Link.class).map(Link::getDestination),
                        within(document, Image.class).map(Image::getDestination))
                .filter(link -> !link.matches("[a-z]+:.*") && !resolves(link))
                .toList();
    }

    @Override
    public String toString() {
        return file.toString();
    }

    private boolean resolves(String link) {
        String[] parts = link.split("#", 2);
        Path target = parts[0].isEmpty() ? file : file.resolveSibling(parts[0]);
        return Files.exists(target)
                && (parts.length == 1 || read(target).anchors().contains(parts[1]));
    }

    /** As GitHub names them: lower case, no punctuation, dashes for spaces, and a number after a repeat. */
    private Set<String> anchors() {
        Set<String> anchors = new HashSet<>();
        within(document, Heading.class).forEach(heading -> {
            String name = text(heading)
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^\\p{L}\\p{N}_ -]", "")
                    .replace(' ', '-');
            String unique = name;
            for (int repeat = 1; !anchors.add(unique); repeat++) {
                unique = name + "-" + repeat;
            }
        });
        return anchors;
    }

    private static String text(Node heading) {
        return within(heading, Node.class)
                .map(node -> node instanceof Code code
                        ? code.getLiteral()
                        : node instanceof Text text ? text.getLiteral() : "")
                .collect(Collectors.joining());
    }

    private static <T extends Node> Stream<T> within(Node parent, Class<T> kind) {
        return Stream.iterate(parent.getFirstChild(), child -> child != null, Node::getNext)
                .flatMap(child -> Stream.concat(Stream.of(child), within(child, Node.class)))
                .filter(kind::isInstance)
                .map(kind::cast);
    }
}
