package dev.savetick.internal.jobs.store.sql;

import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Write;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * A batch that only puts rows, each once, and whose conditions all name a stamp. Ordinary saves are like that, and a
 * database that counts changed rows reliably can take them without a read.
 *
 * @param conditional the puts that expect a stamp
 */
public record Overwrites(List<Chunk> conditional, List<Chunk> unconditional) {
    public static Optional<Overwrites> of(List<Write> writes) {
        List<Mutation> all = new ArrayList<>();
        for (Write write : writes) {
            if (!write.clears().isEmpty()) {
                return Optional.empty();
            }
            all.addAll(write.mutations());
        }
        all.sort(Comparator.comparing(Mutation::key));
        List<Mutation> conditional = new ArrayList<>();
        List<Mutation> unconditional = new ArrayList<>();
        RowKey previous = null;
        for (Mutation row : all) {
            if (row.action() != Mutation.Action.PUT
                    || row.expected() == Mutation.ABSENT
                    || row.key().equals(previous)) {
                return Optional.empty();
            }
            (row.expected() == Mutation.ANY ? unconditional : conditional).add(row);
            previous = row.key();
        }
        return conditional.isEmpty()
                ? Optional.empty()
                : Optional.of(new Overwrites(Chunk.split(conditional), Chunk.split(unconditional)));
    }
}
