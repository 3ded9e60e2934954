package dev.savetick.internal.engine.admin;

import java.io.IOException;

/** Where an import's records come from: files, or with the command, another database. */
public interface ImportSource {
    /** Reports what is wrong with the records, and throws only if there is nothing to read. */
    void readInto(Importer importer) throws IOException;
}
