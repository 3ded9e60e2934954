package dev.savetick.internal.cli.demo;

import dev.savetick.Session;
import dev.savetick.data.Json;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;

/** The miners at one moment, as a table or as JSON. */
final class MinerTable {
    private static final int MAX_ROWS = 8;
    private static final String ROW = "  %-14s %7s %9s %6s %6s %6s";

    private final Map<String, Miner> miners = new LinkedHashMap<>();

    MinerTable(List<Session<Miner>> sessions) {
        sessions.forEach(session -> miners.put(session.key(), session.data()));
    }

    boolean areAllNew() {
        return total(Miner::visits) == 0;
    }

    List<String> table() {
        List<String> lines = new ArrayList<>();
        lines.add(ROW.formatted("", "visits", "coins", "gems", "packs", "gifts"));
        miners.entrySet().stream().limit(MAX_ROWS).forEach(entry -> {
            Miner miner = entry.getValue();
            lines.add(ROW.formatted(
                    entry.getKey(), miner.visits(), miner.coins(), miner.gems().size(), miner.packs(), miner.gifts()));
        });
        lines.add(ROW.formatted(
                "all " + miners.size(),
                "",
                total(Miner::coins),
                total(miner -> miner.gems().size()),
                total(Miner::packs),
                total(Miner::gifts)));
        return lines;
    }

    Json totals() {
        return Json.object()
                .set("/visits", total(Miner::visits))
                .set("/coins", total(Miner::coins))
                .set("/dug", total(Miner::dug))
                .set("/gems", total(miner -> miner.gems().size()))
                .set("/packs", total(Miner::packs))
                .set("/gifts", total(Miner::gifts));
    }

    private long total(ToLongFunction<Miner> field) {
        return miners.values().stream().mapToLong(field).sum();
    }
}
