package dev.savetick.internal.bench;

import dev.savetick.Savetick;
import java.nio.file.Path;

/** Where a {@link Trial} works. */
record Place(String url, String prefix, String recoveryFolder) implements java.io.Serializable {
    /** An engine with the default settings. */
    Savetick.Builder engine() {
        return Savetick.builder().jdbc(url).tablePrefix(prefix).recoveryFolder(Path.of(recoveryFolder));
    }
}
