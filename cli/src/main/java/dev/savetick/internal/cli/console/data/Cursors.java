package dev.savetick.internal.cli.console.data;

import dev.savetick.Ticket;
import dev.savetick.internal.cli.console.web.Link;
import dev.savetick.internal.cli.console.web.Refused;
import dev.savetick.internal.cli.console.web.Request;
import dev.savetick.shared.Page;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;

/** Keeps the latest pages of long lists, because the engine reads on only from a page. So a late page costs what the first does. Thread-safe. */
public final class Cursors {
    private static final String PARAMETER = "after";
    private static final int MOST = 500;

    private final Map<String, Kept> kept = new LinkedHashMap<>();

    /** One page. {@code skipped} counts the items of the pages before it. */
    public record Listing<T>(List<T> items, long skipped, Optional<Link> first, Optional<Link> next) {}

    private record Kept(Link list, Page<?> page, long seen) {}

    /** The page that the request names, or else the first. */
    @SuppressWarnings("unchecked") // One address always lists one type.
    public <T> Listing<T> page(Request request, Supplier<Ticket<Page<T>>> first) {
        Link list = request.here().without(PARAMETER);
        Optional<Kept> earlier =
                request.has(PARAMETER) ? Optional.of(recall(request.text(PARAMETER), list)) : Optional.empty();
        Page<T> page =
                Stores.await(earlier.map(it -> ((Page<T>) it.page).next()).orElseGet(first));
        long skipped = earlier.map(Kept::seen).orElse(0L);
        return new Listing<>(
                page.items(),
                skipped,
                earlier.map(Kept::list),
                page.hasNext()
                        ? Optional.of(
                                keep(new Kept(list, page, skipped + page.items().size())))
                        : Optional.empty());
    }

    private synchronized Kept recall(String token, Link list) {
        Kept found = kept.get(token);
        if (found == null || !found.list.equals(list)) {
            throw new Refused(410, "This page of the list has expired. Open the list again from its start.");
        }
        return found;
    }

    private synchronized Link keep(Kept page) {
        String token = UUID.randomUUID().toString();
        kept.put(token, page);
        if (kept.size() > MOST) {
            kept.remove(kept.keySet().iterator().next());
        }
        return page.list.with(PARAMETER, token);
    }
}
