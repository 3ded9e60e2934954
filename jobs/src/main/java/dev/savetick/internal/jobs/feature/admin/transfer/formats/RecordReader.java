package dev.savetick.internal.jobs.feature.admin.transfer.formats;

import dev.savetick.internal.jobs.feature.admin.transfer.ImportItem;
import dev.savetick.internal.jobs.feature.admin.transfer.KeyContents;
import dev.savetick.internal.jobs.feature.admin.transfer.text.RecordText;

/** Turns the records of one file into items. */
public interface RecordReader {
    /** Hears what becomes of each record. Line 0 stands for the whole file. */
    interface Sink {
        void take(long line, ImportItem item);

        /** As {@link #take}, but a key that came before is named, in an error or in a doubt. */
        void takeOnce(long line, KeyContents contents, boolean repeatIsError);

        /** A record that holds nothing to import. */
        void skip();

        void warn(long line, String message);

        /** A warning that the source may be misunderstood, which a person is asked about. Equal ones are only counted. */
        void doubt(long line, String message);

        void reject(long line, String cause);

        /** To be asked after each record. False if the rest of the file is not to be read. */
        boolean wantsMore(long line);
    }

    /** Returns false if the rest of the file is not worth reading. */
    boolean read(RecordText text);

    /** The file has ended. */
    default void end() {}
}
