package dev.savetick.internal.jobs.feature.admin.transfer.formats;

import java.io.IOException;
import java.io.Reader;
import java.util.List;

/** Reads the files of one format. The command adds those that need a library. */
public interface ImportFormat {
    /** One file of an import. */
    interface Input {
        String name();

        /** The name without its extension. It throws if the name cannot be decoded. */
        String key();

        boolean isInFolder();

        /** The text from its start. */
        Reader open() throws IOException;
    }

    /** Of the files that a folder stands for, without the dot. */
    List<String> extensions();

    default boolean includesSubfolders() {
        return false;
    }

    void read(Input file, RecordReader.Sink sink) throws IOException;
}
