package dev.savetick.internal.engine.admin;

import dev.savetick.internal.model.session.LockMode;
import dev.savetick.internal.jobs.profile.Recipe;
import dev.savetick.Ticket;
import dev.savetick.data.Json;
import dev.savetick.internal.engine.loop.LoopTicket;
import dev.savetick.internal.engine.profile.ProfileHandle;
import dev.savetick.internal.engine.profile.ProfileStore;
import dev.savetick.internal.engine.profile.ProfileTypeBuilder;
import dev.savetick.internal.jobs.operation.Refusal;
import dev.savetick.internal.jobs.profile.Migrations;
import dev.savetick.internal.jobs.profile.Replacement;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.jobs.transfer.Cargo;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes cargo in batches. One batch is on its way to the store while the next is being read. */
final class Unloader {
    private static final int BATCH_SIZE = 250;
    private static final long BATCH_BYTES = 2 << 20;
    private static final int EVICTIONS = 3;

    private final Waiter waiter;
    private final Tally tally;
    private final boolean overwrite;
    private List<Item> filling = new ArrayList<>();
    private long bytes;
    private List<Item> sent = List.of();
    private @Nullable Ticket<List<Cargo.Outcome>> outcomes;

    private record Item(String place, Cargo cargo) {}

    /** Takes the lock by hand-over and gives it straight back, which leaves the holder's last changes saved. */
    private record Eviction() implements Replacement {
        @Override
        public Migrations.Migrated find(Transaction transaction, ProfileId id, Header header) {
            throw new Refusal(Reason.CANCELLED, "The lock was only taken to free it.");
        }

        @Override
        public String pinPreviousAs() {
            return "";
        }
    }

    Unloader(Waiter waiter, Tally tally, boolean overwrite) {
        this.waiter = waiter;
        this.tally = tally;
        this.overwrite = overwrite;
    }

    void add(String place, Cargo cargo) {
        filling.add(new Item(place, cargo));
        bytes += cargo.bytes();
        if (filling.size() == BATCH_SIZE || bytes >= BATCH_BYTES) {
            send();
        }
    }

    void finish() {
        send();
        settle();
    }

    private void send() {
        settle();
        sent = filling;
        outcomes = start(sent);
        filling = new ArrayList<>();
        bytes = 0;
    }

    private Ticket<List<Cargo.Outcome>> start(List<Item> items) {
        List<Cargo> batch = items.stream().map(Item::cargo).toList();
        return waiter.start(transaction -> Cargo.unloadAll(transaction, batch, overwrite));
    }

    private void settle() {
        for (int evictions = 0; outcomes != null; evictions++) {
            Iterator<Cargo.Outcome> each = waiter.await(outcomes).iterator();
            List<Item> held = new ArrayList<>();
            for (Item item : sent) {
                Cargo.Outcome outcome = each.next();
                if (outcome.fate() == Cargo.Fate.HELD && overwrite && evictions < EVICTIONS) {
                    held.add(item);
                } else {
                    count(item, outcome);
                }
            }
            evict(held);
            sent = held;
            outcomes = held.isEmpty() ? null : start(held);
        }
    }

    /** Whatever comes of it, the next attempt looks at the header again. */
    private void evict(List<Item> held) {
        List<LoopTicket<Void>> freed = held.stream()
                .map(item -> Objects.requireNonNull(item.cargo.owner()))
                .distinct()
                .map(id -> waiter.sessions.openInBackground(id, evicting(id), LockMode.HAND_OVER)
                        .released())
                .toList();
        freed.forEach(waiter::await);
    }

    private static Recipe<Json> evicting(ProfileId id) {
        return new ProfileTypeBuilder<>(id.store(), Json.class, Json.object()).build().recipe().replacing(new Eviction());
    }

    private void count(Item item, Cargo.Outcome outcome) {
        ProfileId id = item.cargo.owner();
        String about = id == null ? "" : id + ": ";
        if (outcome.fate() == Cargo.Fate.REFUSED || (outcome.fate() == Cargo.Fate.HELD && overwrite)) {
            tally.error(item.place, about + "Not imported. " + outcome.remark());
            return;
        }
        boolean imported = outcome.fate() == Cargo.Fate.IMPORTED;
        if (!outcome.remark().isEmpty()) {
            tally.warn(item.place, about + (imported ? "" : "Skipped. ") + outcome.remark());
        }
        if (id != null && imported) {
            tally.countKey();
        } else if (id != null) {
            tally.countSkipped();
        } else if (imported) {
            tally.countShared(item.cargo);
        }
    }
}
