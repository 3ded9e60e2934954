package dev.savetick.internal.cli.console.pages;

import dev.savetick.admin.StoredKey;
import dev.savetick.admin.StoredName;
import dev.savetick.internal.cli.console.data.Cursors;
import dev.savetick.internal.cli.console.data.Place;
import dev.savetick.internal.cli.console.data.Search;
import dev.savetick.internal.cli.console.data.Stores;
import dev.savetick.internal.cli.console.web.Refused;
import dev.savetick.internal.cli.console.web.Request;
import dev.savetick.internal.model.profile.ProfileId;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds players, and lists them if nothing is asked for. */
public record SearchPage(Stores stores, Cursors cursors) {
    private static final int PAGE_ROWS = 25;

    public void show(Request request) {
        Place place = stores.place(request);
        String text = request.text("q");
        if (text.getBytes(StandardCharsets.UTF_8).length > ProfileId.MAX_KEY_BYTES) {
            throw new Refused(
                    400,
                    "Search for at most " + ProfileId.MAX_KEY_BYTES
                            + " bytes, which is the longest that a key can be.");
        }
        Search search = new Search(stores, place);
        Map<String, Object> model = new HashMap<>(
                Map.of("place", place, "places", stores.places(StoredName.Kind.PROFILES), "indexes", search.indexes()));
        if (text.isEmpty() || request.has("by")) {
            Search.Way way = search.way(request.has("by") ? request.text("by") : "key", text);
            Cursors.Listing<StoredKey> listing =
                    cursors.page(request, () -> way.firstPage().apply(PAGE_ROWS));
            model.put("found", new Search.Found(search.hits(listing.items(), way.label()), List.of(), false));
            model.put("listing", listing);
        } else {
            model.put("found", search.everywhere(text));
        }
        request.show("search", model);
    }
}
