package dev.savetick.internal.jobs.feature.history;

import java.time.Instant;

/** Picks one of a key's kept versions. */
public sealed interface VersionChoice {
    boolean admits(long version, long savedAtMillis);

    record Numbered(long number) implements VersionChoice {
        @Override
        public boolean admits(long version, long savedAtMillis) {
            return version == number;
        }

        @Override
        public String toString() {
            return "version " + number;
        }
    }

    /** The newest that was saved no later than this. */
    record At(Instant time) implements VersionChoice {
        @Override
        public boolean admits(long version, long savedAtMillis) {
            return !Instant.ofEpochMilli(savedAtMillis).isAfter(time);
        }

        @Override
        public String toString() {
            return "version from " + time + " or earlier";
        }
    }
}
