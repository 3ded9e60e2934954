package dev.savetick.internal.jobs.feature.admin.transfer.formats;

import dev.savetick.internal.jobs.feature.admin.transfer.ImportItem;
import dev.savetick.internal.jobs.feature.admin.transfer.text.RecordText;

/** Turns the records of one file into items. */
public interface RecordReader {
    /** Hears what becomes of each record. */
    interface Sink {
        void take(long line, ImportItem item);

        /** A record that holds nothing to import. */
        void skip();

        void warn(long line, String message);

        void reject(long line, String cause);
    }

    /** Returns false if the rest of the file is not worth reading. */
    boolean read(RecordText text);

    /** The file has ended. */
    default void end() {}
}
