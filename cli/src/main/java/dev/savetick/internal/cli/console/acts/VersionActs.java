package dev.savetick.internal.cli.console.acts;

import dev.savetick.Profile;
import dev.savetick.Receipt;
import dev.savetick.data.Json;
import dev.savetick.history.History;
import dev.savetick.history.Restored;
import dev.savetick.history.Version;
import dev.savetick.internal.cli.console.data.Brief;
import dev.savetick.internal.cli.console.data.Changes;
import dev.savetick.internal.cli.console.data.Past;
import dev.savetick.internal.cli.console.data.Stores;
import dev.savetick.internal.cli.console.web.Refused;
import dev.savetick.internal.cli.console.web.Request;
import dev.savetick.internal.jobs.feature.history.Archive;
import dev.savetick.internal.model.Text;
import java.util.List;

/** The acts on a kept version. */
record VersionActs(Stores stores) {
    private static final int SHOWN_CHANGES = 50;
    private static final int SHOWN_PURCHASES = 20;
    private static final Field VERSION = Field.line("version", "Version or time", "Such as 42, or yesterday 21:00.");

    List<Act> all() {
        return List.of(
                new Act(
                        "pin",
                        "Pin a version",
                        request -> List.of(VERSION, Field.line("label", "Label", "Such as: before the raid.")),
                        this::pin),
                new Act("restore", "Restore a version", request -> List.of(VERSION), this::restore));
    }

    private Plan pin(Request request) {
        Target target = Target.of(stores, request);
        Past past = Past.of(stores, target.player().subject(), request.moments());
        Past.Chosen chosen = past.choose(request.required("version", "a version or a time"));
        Version version = chosen.version();
        History<Json> history = past.history();
        String label =
                Text.checkName("label", request.required("label", "a label").strip(), Archive.MAX_LABEL_BYTES);
        Plan plan = target.plan(
                        "Pin " + describe(version, request) + " as " + Text.quote(label), "Pin it", (id, listener) -> {
                            Stores.await(history.pin(version.number(), label));
                            return Outcome.done("Pinned.");
                        })
                .note("A pinned version is never thinned out. The player notices nothing.")
                .repeatable();
        chosen.caution().ifPresent(plan::warn);
        version.label().ifPresent(it -> plan.warn("This replaces its label " + Text.quote(it) + "."));
        return plan;
    }

    private Plan restore(Request request) {
        Target target = Target.of(stores, request);
        Past past = Past.of(stores, target.player().subject(), request.moments());
        Past.Chosen chosen = past.choose(request.required("version", "a version or a time"));
        Version version = chosen.version();
        History<Json> history = past.history();
        Json restored = past.read(version);
        Plan plan = target.plan(
                        "Restore " + describe(version, request),
                        "Restore",
                        (id, listener) -> outcome(Stores.await(history.restore(version.number()))))
                .changing(target.player()
                        .data()
                        .map(now -> Changes.between(now, restored, "", 0, SHOWN_CHANGES))
                        .orElse(Changes.NONE))
                .note(
                        "All the data goes back, as a new version. The one that it replaces is pinned, so you can undo this.")
                .note("Messages that were applied since are not applied again, and trade partners keep what they got.")
                .destructive();
        chosen.caution().ifPresent(plan::warn);
        if (target.player().damage().isEmpty()) {
            List<Receipt> undone = Stores.await(target.profile().receipts()).stream()
                    .filter(it -> it.version() > version.number())
                    .toList();
            Profile<Json> profile = target.profile();
            int shown = undone.size();
            plan.onlyIf(() -> {
                if (Stores.await(profile.receipts()).stream()
                                .filter(it -> it.version() > version.number())
                                .count()
                        > shown) {
                    throw new Refused(409, "The player has bought something since the preview.");
                }
            });
            plan.warnIf(
                    !Stores.await(profile.pending()).isEmpty(),
                    "Their pending mail stays, and is applied to the restored data.");
            undone.stream()
                    .limit(SHOWN_PURCHASES)
                    .forEach(it -> plan.warn("This undoes the purchase " + it.id() + ", which is not granted again: "
                            + Brief.message(it.type(), it.product())));
            plan.warnIf(
                    undone.size() > SHOWN_PURCHASES, "It undoes " + Brief.number(undone.size()) + " purchases in all.");
        }
        return target.warnOfDisconnect(plan);
    }

    private static Outcome outcome(Restored restored) {
        return Outcome.done(
                "Restored as version " + restored.version() + ". Version " + (restored.version() - 1) + " is pinned.",
                restored.appliedSince().stream()
                        .map(it -> "Undone, and perhaps owed: the " + (it.isPurchase() ? "purchase " : "message ")
                                + it.id() + ", " + Brief.message(it.type(), it.payload()))
                        .toArray(String[]::new));
    }

    private static String describe(Version version, Request request) {
        return "version " + version.number() + " of " + request.moments().exact(version.savedAt());
    }
}
