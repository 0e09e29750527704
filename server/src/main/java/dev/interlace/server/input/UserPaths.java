package dev.interlace.server.input;

import com.google.common.base.Strings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** Reads a path as its writer means it. */
public final class UserPaths {
    private UserPaths() {}

    /**
     * A shell leaves a {@code ~} alone after {@code --flag=}, and no shell sees a settings file. A path that exists as
     * it is written keeps its meaning, so a directory that release 1 made under that name is still found.
     */
    public static Path of(String text) {
        Path path = Path.of(text);
        if (Files.exists(path)) {
            return path;
        }
        if (text.indexOf('\uFFFD') >= 0) {
            throw new InputException(
                    "\"" + text + "\" has bytes that are no characters in this locale; set LANG to one with UTF-8");
        }
        if (path.startsWith("~")) {
            String home = Objects.toString(Strings.emptyToNull(System.getenv("HOME")), System.getProperty("user.home"));
            return Path.of(home + text.substring(1));
        }
        return path;
    }
}
