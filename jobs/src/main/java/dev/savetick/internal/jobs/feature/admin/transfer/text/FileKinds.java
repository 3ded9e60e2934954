package dev.savetick.internal.jobs.feature.admin.transfer.text;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Names the kinds of file that people try to import, and that are not read. */
public final class FileKinds {
    /** Reaches the mark of a tar archive. */
    static final int HEAD_BYTES = 264;

    private static final String UNPACK = "Unpack it first";
    private static final String SAVE_AS_CSV = "Save the sheet as CSV";
    private static final String RESTORE = "Load it into a database, and import that with --format jdbc";

    private static final List<Kind> KINDS = List.of(
            // Wide text that starts with an empty line has the same first bytes, and then a zero.
            new Kind("0a00..(?!00)..", "dat|dat_old|nbt|mca", "Minecraft NBT", "Convert it to JSON first"),
            new Kind(hex("SQLite format 3"), "db|sqlite3?", "a SQLite database", "Use --format jdbc with --table"),
            new Kind(hex("H:2,"), "", "an H2 database", "Export its table as CSV"),
            new Kind(
                    hex("PK\3\4"),
                    "zip|xlsx|ods",
                    "a ZIP archive or a workbook",
                    "Unpack it, or save the sheet as CSV"),
            new Kind("d0cf11e0", "xls", "an Excel workbook", SAVE_AS_CSV),
            new Kind(".{514}" + hex("ustar") + "(00|202000)", "tar|tgz", "a tar archive", UNPACK),
            new Kind(hex("BZh") + "3.314159", "bz2", "a bzip2 file", UNPACK),
            new Kind("fd377a585a", "xz", "an xz file", UNPACK),
            new Kind("28b52ffd", "zst", "a Zstandard file", UNPACK),
            new Kind("377abcaf|526172211a", "7z|rar", "a 7-Zip or RAR archive", UNPACK),
            new Kind("aced0005", "ser", "a serialised Java object", "Let the game write it as JSON"),
            new Kind(
                    String.join(
                            "|",
                            hex("PGDMP"),
                            hex("-- MySQL dump"),
                            hex("-- MariaDB dump"),
                            hex("/*M!"),
                            hex("--\n-- PostgreSQL"),
                            hex("PRAGMA ")),
                    "sql",
                    "a SQL dump",
                    RESTORE),
            new Kind("", "bson", "BSON", "Write it as JSON with mongoexport or bsondump"),
            new Kind(hex("<?xml"), "xml", "XML", "Convert it to JSON or CSV first"));

    /** {@code start} matches the first bytes in hex, and {@code extensions} the end of the name. */
    private record Kind(Pattern start, String extensions, String name, String advice) {
        Kind(String start, String extensions, String name, String advice) {
            this(Pattern.compile(start.isEmpty() ? "(?!)" : start), extensions, name, advice);
        }

        String refusal() {
            return "it is " + name + ", which is not read here. " + advice;
        }
    }

    private FileKinds() {}

    /** Why a file of this name is not read, if the name tells. */
    public static Optional<String> byName(String fileName) {
        int dot = fileName.lastIndexOf('.');
        String extension = dot < 0 ? "" : fileName.substring(dot + 1).toLowerCase(Locale.ROOT);
        return KINDS.stream()
                .filter(kind -> !extension.isEmpty() && extension.matches(kind.extensions))
                .findFirst()
                .map(Kind::refusal);
    }

    /** Likewise by its first bytes. The name counts only for what is not text, since games call JSON {@code .dat} too. */
    static Optional<String> byContent(byte[] head, String fileName) {
        String hex = HexFormat.of().formatHex(head);
        return KINDS.stream()
                .filter(kind -> kind.start.matcher(hex).lookingAt())
                .findFirst()
                .map(Kind::refusal)
                .or(() -> isBinary(head) ? byName(fileName).or(() -> Optional.of("it is not text")) : Optional.empty());
    }

    /** Zeros and the odd control character also occur in wide text, which has a mark or starts with ASCII. */
    private static boolean isBinary(byte[] head) {
        boolean marked = head.length > 1 && (head[0] == 0 ? head[1] == 0 : (head[0] & head[1] & 0xFE) == 0xFE);
        for (int at = 0; !marked && at < Math.min(8, head.length); at++) {
            if (head[at] > 0 && head[at] < '\t') {
                return true;
            }
        }
        return false;
    }

    private static String hex(String ascii) {
        return HexFormat.of().formatHex(ascii.getBytes(StandardCharsets.US_ASCII));
    }
}
