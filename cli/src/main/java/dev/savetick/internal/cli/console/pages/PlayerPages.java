package dev.savetick.internal.cli.console.pages;

import dev.savetick.PendingMessage;
import dev.savetick.Receipt;
import dev.savetick.SavetickException;
import dev.savetick.Ticket;
import dev.savetick.View;
import dev.savetick.data.Json;
import dev.savetick.history.Version;
import dev.savetick.internal.cli.console.data.Cursors;
import dev.savetick.internal.cli.console.data.Past;
import dev.savetick.internal.cli.console.data.Player;
import dev.savetick.internal.cli.console.data.Pointers;
import dev.savetick.internal.cli.console.data.Stores;
import dev.savetick.internal.cli.console.data.Subject;
import dev.savetick.internal.cli.console.data.Tree;
import dev.savetick.internal.cli.console.web.Request;
import dev.savetick.internal.cli.console.web.Slice;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A player as they are now: the data, the mail and receipts, and who did what to them. */
public record PlayerPages(Stores stores, Cursors cursors) {
    private static final int AT_THE_SIDE = 3;
    private static final int PAGE_ROWS = 50;
    private static final int TEXT_PIECE_CHARS = 20_000;

    public void data(Request request) {
        Player player = Player.read(stores, stores.subject(request));
        Subject subject = player.subject();
        Map<String, Object> model = new HashMap<>(Map.of("player", player));
        List<PendingMessage> pending = subject.isDocument() ? List.of() : pending(player);
        if (!player.exists() && pending.isEmpty() && !request.has("version")) {
            request.status(404);
        }
        Optional<Json> data = player.data();
        if (request.has("version")) {
            Past past = Past.of(stores, subject, request.moments());
            Version version = past.choose(request.text("version")).version();
            model.put("version", version);
            data = Optional.of(past.read(version));
        } else if (request.has("pending")) {
            data = Stores.await(stores.profile(subject).viewWithPending()).map(View::data);
        }
        String path = Pointers.typed(request.text("path"));
        model.put("path", path);
        data.flatMap(it -> it.get(path)).ifPresent(value -> {
            model.put("value", value);
            model.put("rows", Tree.page(path, value, request.skip()));
            model.put("pieces", Slice.of(pieces(value), request.skip(), 1));
        });
        model.put("pending", Slice.of(pending, 0, AT_THE_SIDE));
        if (!subject.isDocument()) {
            model.put("receipts", Slice.of(receipts(player), 0, AT_THE_SIDE));
        }
        model.put(
                "actions",
                Stores.await(stores.actions(subject).entries(AT_THE_SIDE)).items());
        request.show("player", model);
    }

    public void mail(Request request) {
        Player player = Player.read(stores, stores.subject(request));
        request.show("mail", Map.of("player", player, "pending", Slice.of(pending(player), request.skip(), PAGE_ROWS)));
    }

    public void receipts(Request request) {
        Player player = Player.read(stores, stores.subject(request));
        request.show(
                "receipts",
                Map.of("player", player, "receipts", Slice.of(receipts(player), request.skip(), PAGE_ROWS)));
    }

    public void actions(Request request) {
        Player player = Player.read(stores, stores.subject(request));
        request.show(
                "playerActions",
                Map.of(
                        "player",
                        player,
                        "listing",
                        cursors.page(
                                request, () -> stores.actions(player.subject()).entries(PAGE_ROWS))));
    }

    private List<PendingMessage> pending(Player player) {
        return besideDamage(player, stores.profile(player.subject()).pending());
    }

    /** Newest first. */
    private List<Receipt> receipts(Player player) {
        List<Receipt> receipts = new ArrayList<>(
                besideDamage(player, stores.profile(player.subject()).receipts()));
        Collections.reverse(receipts);
        return receipts;
    }

    /** The page of a damaged profile already says so, and must open all the same. */
    private static <T> List<T> besideDamage(Player player, Ticket<List<T>> list) {
        try {
            return Stores.await(list);
        } catch (SavetickException e) {
            if (player.damage().isEmpty()) {
                throw e;
            }
            return List.of();
        }
    }

    /** A value that has no parts is shown as text, a piece to a page. */
    private static List<String> pieces(Json value) {
        String text = value.isObject() || value.isArray() ? "" : value.isText() ? value.asText() : value.toString();
        List<String> pieces = new ArrayList<>();
        for (int from = 0, to; from < text.length(); from = to) {
            to = Math.min(text.length(), from + TEXT_PIECE_CHARS);
            to += to < text.length() && Character.isLowSurrogate(text.charAt(to)) ? 1 : 0;
            pieces.add(text.substring(from, to));
        }
        return pieces;
    }
}
