package dev.savetick.internal.cli.console.pages;

/** Finds players, and lists them if nothing is asked for. */
public record SearchPage(Stores stores, Cursors cursors) {
    private static final int PAGE_ROWS = 25;

    public void show(Request request) {
        Place place = stores.place(request);
        String text = request.text("q");
        if (text.getBytes(StandardCharsets.UTF_8).length > ProfileId.MAX_KEY_BYTES) {
            throw new Refused(400, "Search for at most " + ProfileId.MAX_KEY_BYTES + " bytes, which is the longest that a key can be.");
        }
        Search search = new Search(stores, place);
        Map<String, Object> model = new HashMap<>(Map.of(
                "place", place, "places", stores.places(StoredName.Kind.PROFILES), "indexes", search.indexes()));
        if (text.isEmpty() || request.has("by")) {
            Search.Way way = search.way(request.has("by") ? request.text("by") : "key", text);
            Cursors.Listing<StoredKey> listing = cursors.page(request, () -> way.firstPage().apply(PAGE_ROWS));
            model.put("found", new Search.Found(search.hits(listing.items(), way.label()), List.of(), false));
            model.put("listing", listing);
        } else {
            model.put("found", search.everywhere(text));
        }
        request.show("search", model);
    }
}
