package dev.savetick.internal.engine.admin;

import dev.savetick.Metadata;
import dev.savetick.admin.Server;
import dev.savetick.admin.StoredKey;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.ServerRows;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.server.LastBeat;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Finds the servers and their locks. A lock is written only in its profile's header, so all headers are read. */
final class ServerListing {
    private static final int PAGE_ROWS = 2000;

    private record Known(
            String name, Optional<Instant> lastHeartbeat, boolean isAlive, boolean isThisEngine, List<StoredKey> locks)
            implements Server {}

    private record LastBeats(List<LastBeat> all, long nowMillis) {}

    private ServerListing() {}

    static List<Server> take(BlockingCalls calls) {
        return with(locks(calls), calls);
    }

    static List<Server> withoutLocks(BlockingCalls calls) {
        return with(new HashMap<>(), calls);
    }

    private static List<Server> with(Map<Long, List<StoredKey>> locks, BlockingCalls calls) {
        LastBeats lastBeats = calls.run(transaction -> new LastBeats(
                transaction.scanAll(Range.under(Keys.HEARTBEATS), false).stream()
                        .map(ServerRows::lastBeat)
                        .toList(),
                transaction.nowMillis()));
        List<Server> servers = new ArrayList<>();
        for (LastBeat lastBeat : lastBeats.all) {
            servers.add(new Known(
                    lastBeat.server(),
                    Optional.of(Instant.ofEpochMilli(lastBeat.beatAtMillis())),
                    lastBeats.nowMillis - lastBeat.beatAtMillis() <= lastBeat.leaseMillis(),
                    lastBeat.instance() == calls.sessions.instance(),
                    List.copyOf(Objects.requireNonNullElse(locks.remove(lastBeat.instance()), List.of()))));
        }
        for (List<StoredKey> orphans : locks.values()) {
            String name = orphans.get(0).metadata().flatMap(Metadata::holder).orElseThrow();
            servers.add(new Known(name, Optional.empty(), false, false, List.copyOf(orphans)));
        }
        servers.sort(Comparator.comparing(Server::name));
        return List.copyOf(servers);
    }

    private static Map<Long, List<StoredKey>> locks(BlockingCalls calls) {
        Map<Long, List<StoredKey>> locks = new HashMap<>();
        Scan next = Scan.first(PAGE_ROWS, Range.under(Keys.space(RowKey.in(Table.HEADERS), ProfileId.Space.PROFILE)));
        while (true) {
            Scan scan = next;
            List<Row> headers = calls.run(transaction -> transaction.scan(scan));
            for (Row row : headers) {
                HeaderRows.readable(row)
                        .map(Header::holder)
                        .ifPresent(holder -> locks.computeIfAbsent(holder.instance(), none -> new ArrayList<>())
                                .add(ListedKey.of(row)));
            }
            if (headers.size() < PAGE_ROWS) {
                return locks;
            }
            next = scan.beyond(headers.get(PAGE_ROWS - 1).key());
        }
    }
}
