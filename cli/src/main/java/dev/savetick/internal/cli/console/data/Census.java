package dev.savetick.internal.cli.console.data;

import dev.savetick.admin.Server;
import dev.savetick.admin.StoredKey;
import dev.savetick.admin.StoredName;
import dev.savetick.internal.cli.console.web.Refused;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Who is on which server. Only a profile's own header says so, and reading all of those takes time in a large database. So it
 * happens beside the pages, which show the last result. Thread-safe.
 */
public final class Census {
    private static final int FEW_STORES = 8;
    private static final int FEW_KEYS = 500;

    private final Stores stores;
    private volatile @Nullable Count last;
    private volatile @Nullable String failure;
    private volatile boolean running;

    public record Count(Instant time, List<Server> servers) {
        /** Names need not be unique, so servers of one name count as one. */
        public List<StoredKey> playersOn(String server) {
            return servers.stream()
                    .filter(it -> it.name().equals(server))
                    .flatMap(it -> it.locks().stream())
                    .toList();
        }
    }

    public Census(Stores stores) {
        this.stores = stores;
    }

    /** Counts at once if the database is so small that a page can wait for it, and returns whether it was. */
    public boolean takeIfSmall() {
        List<Place> places = stores.places(StoredName.Kind.PROFILES);
        boolean small = places.size() <= FEW_STORES
                && places.stream()
                        .noneMatch(it -> Stores.await(stores.admin().keys(stores.profiles(it), "", FEW_KEYS))
                                .hasNext());
        if (small) {
            take();
        }
        return small;
    }

    public synchronized void start() {
        if (!running) {
            running = true;
            Thread thread = new Thread(this::takeInBackground, "savetick-console-census");
            thread.setDaemon(true);
            thread.start();
        }
    }

    public boolean isRunning() {
        return running;
    }

    public Optional<Count> last() {
        return Optional.ofNullable(last);
    }

    public Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    private void takeInBackground() {
        try {
            take();
        } catch (RuntimeException e) {
            failure = Refused.of(e).getMessage();
        } finally {
            running = false;
        }
    }

    private void take() {
        last = new Count(Instant.now(), stores.admin().servers());
        failure = null;
    }
}
