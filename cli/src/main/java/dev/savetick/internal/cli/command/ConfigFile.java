package dev.savetick.internal.cli.command;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.savetick.internal.engine.EngineBuilder;
import dev.savetick.internal.engine.settings.Configuration;
import dev.savetick.internal.model.Text;
import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;

/** Finds Savetick's settings in a game's YAML or properties file. No error quotes a line, which may hold a password. */
final class ConfigFile {
    private static final String SECTION = "savetick";
    private static final int MAX_BYTES = 1 << 20;

    private ConfigFile() {}

    static Configuration read(Path file, Map<String, String> environment) {
        try {
            String text = textOf(file);
            Map<?, ?> settings = file.toString().toLowerCase(Locale.ROOT).endsWith(".properties")
                    ? ofProperties(text)
                    : ofYaml(text);
            Configuration configuration =
                    new Configuration(settings, file.toAbsolutePath().resolveSibling(""), environment::get);
            configuration.applyTo(new EngineBuilder());
            if (configuration.database().isEmpty()) {
                throw new IllegalArgumentException("It names no database.");
            }
            return configuration;
        } catch (IOException | IllegalArgumentException e) {
            String cause = e instanceof NoSuchFileException
                    ? "There is no such file."
                    : e instanceof JsonProcessingException syntax
                            ? "It is not valid YAML, or repeats a key"
                                    + (syntax.getLocation() == null
                                            ? ""
                                            : ", near line "
                                                    + syntax.getLocation().getLineNr())
                                    + "."
                            : Text.describe(e);
            throw new IllegalArgumentException(
                    "The configuration " + Text.printable(file.toString()) + " cannot be used. " + cause, e);
        }
    }

    private static String textOf(Path file) throws IOException {
        if (Files.size(file) > MAX_BYTES) {
            throw new IllegalArgumentException("It is larger than 1 MB.");
        }
        byte[] bytes = Files.readAllBytes(file);
        boolean wide = bytes.length > 1 && ((bytes[0] == -1 && bytes[1] == -2) || (bytes[0] == -2 && bytes[1] == -1));
        Charset charset = wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
        try {
            String text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            if (text.indexOf(0) >= 0) {
                throw new CharacterCodingException();
            }
            return text.replaceFirst("^\\uFEFF", "");
        } catch (CharacterCodingException e) {
            throw new IllegalArgumentException("It is not UTF-8 text. Save it in that encoding.", e);
        }
    }

    private static Map<?, ?> ofProperties(String text) throws IOException {
        Properties all = new Properties();
        all.load(new StringReader(text));
        return all;
    }

    private static Map<?, ?> ofYaml(String text) throws IOException {
        Object whole = text.isBlank()
                ? Map.of()
                : YAMLMapper.builder()
                        .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                        .build()
                        .readValue(text, Object.class);
        if (!(whole instanceof Map<?, ?> top)) {
            throw new IllegalArgumentException(
                    "It has no keys with values. The name of a properties file must end in .properties.");
        } else if (top.get(SECTION) instanceof Map<?, ?> section) {
            return section;
        }
        Map<String, Map<?, ?>> found = new LinkedHashMap<>();
        findSections("", top, found);
        if (found.size() > 1) {
            throw new IllegalArgumentException("Several sections name a database: "
                    + Text.printable(found.keySet().toString()) + ". Call the right one " + SECTION + ".");
        }
        return found.values().stream().findFirst().orElse(top);
    }

    private static void findSections(String name, Map<?, ?> section, Map<String, Map<?, ?>> found) {
        if (section.get("database") instanceof String) {
            found.put(name.isEmpty() ? "the top level" : name, section);
        }
        section.forEach((key, value) -> {
            if (value instanceof Map<?, ?> inner) {
                findSections((name.isEmpty() ? "" : name + ".") + key, inner, found);
            }
        });
    }
}
