package dev.savetick.internal.jobs.feature.admin.transfer.formats;

import org.jspecify.annotations.Nullable;

/**
 * What the user said about foreign records, and where they go.
 *
 * @param key set if the user gave one, in which case the file must hold one record
 * @param migrations how many of the game's steps the data has been through, where a record does not say
 */
public record Target(
        Kind kind, String store, String scope, @Nullable String key, int migrations, Shape shape) {
    public enum Kind {
        JSON,
        PROFILESTORE,
        LAPIS
    }

    /**
     * How the data is laid out. What is null is found out.
     *
     * @param keyField the member or column that holds the key
     * @param dataField the one that holds the whole profile
     * @param records a JSON Pointer to the list or map of records
     * @param asIs whether to look for no layout and no wrapper
     */
    public record Shape(
            @Nullable String keyField,
            @Nullable String dataField,
            @Nullable String records,
            boolean asIs) {
        public static final Shape UNKNOWN = new Shape(null, null, null, false);
    }
}
