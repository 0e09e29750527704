package dev.interlace.server.app;

import com.google.common.base.Ascii;
import com.google.common.base.Utf8;
import dev.interlace.server.input.InputException;
import dev.interlace.server.input.InputFiles;
import dev.interlace.server.input.UserPaths;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Gives a flag that is left out its value from the environment, or else from the file of {@code --config}. */
final class FlagDefaults implements IDefaultValueProvider {
    static final String CONFIG = "--config";

    private static final Pattern QUOTED = Pattern.compile("\\s*\"([^\"]*)\"\\s*([#;].*)?");
    private static final Logger LOG = LoggerFactory.getLogger(FlagDefaults.class);
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final int MAX_FILE_BYTES = 1 << 20;

    private final Map<String, String> environment;
    private @Nullable Map<String, String> file;

    FlagDefaults() {
        this(System.getenv());
    }

    FlagDefaults(Map<String, String> environment) {
        this.environment = environment;
    }

    @Override
    public @Nullable String defaultValue(ArgSpec argument) {
        if (!(argument instanceof OptionSpec option) || option.usageHelp() || option.versionHelp()) {
            return null;
        }
        String flag = option.longestName();
        String set = fromEnvironment(flag);
        return set != null || flag.equals(CONFIG) ? set : file(option.command()).get(flag);
    }

    private @Nullable String fromEnvironment(String flag) {
        String value = environment.get(
                "INTERLACE_" + Ascii.toUpperCase(flag.substring(2)).replace('-', '_'));
        // Kubernetes sets INTERLACE_PORT to such a link wherever there is a service named interlace.
        return value == null || value.isEmpty() || value.startsWith("tcp://") ? null : value;
    }

    private Map<String, String> file(CommandSpec command) {
        if (file == null) {
            List<String> given = command.findOption(CONFIG).originalStringValues();
            String name = given.isEmpty() ? fromEnvironment(CONFIG) : given.get(0);
            file = name == null ? Map.of() : read(UserPaths.of(name), command);
        }
        return file;
    }

    /** Editors on Windows may save as UTF-16 or in their code page, and mark UTF-8 and UTF-16. */
    private static Map<String, String> read(Path path, CommandSpec command) {
        byte[] bytes = bytes(path);
        boolean wide = bytes.length > 1 && (bytes[0] & bytes[1] & 0xfe) == 0xfe;
        String unicode = new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
        if (wide || Utf8.isWellFormed(bytes)) {
            return parse(path, unicode, command);
        }
        // Line by line, as one line's bytes say nothing about another that a different editor has added.
        String western = new String(bytes, StandardCharsets.ISO_8859_1)
                .lines()
                .map(line -> decode(line.getBytes(StandardCharsets.ISO_8859_1), path))
                .collect(Collectors.joining("\n"));
        return parse(path, western, command);
    }

    private static String decode(byte[] line, Path path) {
        String unicode = new String(line, StandardCharsets.UTF_8);
        if (keepsItsMeaning(unicode)) {
            return unicode;
        }
        String western = new String(line, WESTERN);
        LOG.warn("{} is not UTF-8, so a line was read as Windows-1252: {}", path, western);
        return western;
    }

    /**
     * Whether a line that is read as UTF-8 is sound but for a comment. Release 1 read every file so, and may also have
     * made its data directory under a misread name.
     */
    private static boolean keepsItsMeaning(String line) {
        String value = value(line.substring(line.indexOf('=') + 1));
        return line.strip().startsWith("#") || value.indexOf('\uFFFD') < 0 || new File(value).exists();
    }

    /** Not {@link java.util.Properties}, which would eat the backslashes of a path and take a repeated key silently. */
    private static Map<String, String> parse(Path path, String text, CommandSpec command) {
        Map<String, String> values = new HashMap<>();
        List<String> lines = text.replaceFirst("^\uFEFF", "").lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i).replace('\u00a0', ' ').strip();
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            int equals = line.indexOf('=');
            if (equals < 0) {
                throw new InputException(path, i + 1, "must be NAME = VALUE");
            }
            String name = line.substring(0, equals).strip();
            String flag = "--" + Ascii.toLowerCase(name).replaceFirst("^--", "");
            if (flag.equals(CONFIG) || command.optionsMap().get(flag) == null) {
                throw new InputException(path, i + 1, "\"" + name + "\" is no setting; see interlace serve --help");
            }
            String value = value(line.substring(equals + 1));
            if (value.isEmpty()) {
                throw new InputException(path, i + 1, name + " has no value");
            }
            if (values.put(flag, value) != null) {
                throw new InputException(path, i + 1, name + " is set twice");
            }
        }
        return values;
    }

    /** Without its quotes, or a comment after it. */
    private static String value(String text) {
        Matcher quoted = QUOTED.matcher(text);
        return quoted.matches()
                ? quoted.group(1)
                : text.replaceFirst("\\s[#;].*", "").strip();
    }

    private static byte[] bytes(Path path) {
        try (var in = Files.newInputStream(path)) {
            byte[] bytes = in.readNBytes(MAX_FILE_BYTES + 1);
            if (bytes.length > MAX_FILE_BYTES) {
                throw new InputException(path, "is over the limit of 1 MB for settings");
            }
            return bytes;
        } catch (IOException e) {
            throw new InputException(path, InputFiles.describe(e));
        }
    }
}
