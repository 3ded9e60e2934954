package dev.savetick.internal.cli.console.acts;

import dev.savetick.Metadata;
import dev.savetick.Profile;
import dev.savetick.admin.StoredKey;
import dev.savetick.data.Json;
import dev.savetick.internal.cli.console.data.Player;
import dev.savetick.internal.cli.console.data.Stores;
import dev.savetick.internal.cli.console.data.Subject;
import dev.savetick.internal.cli.console.web.Link;
import dev.savetick.internal.cli.console.web.Refused;
import dev.savetick.internal.cli.console.web.Request;
import dev.savetick.internal.model.Text;
import java.time.Instant;
import java.util.Optional;

/** The player whom a plan is for, as they were at its preview. */
record Target(Stores stores, Player player) {
    static Target of(Stores stores, Request request) {
        Target target = new Target(stores, Player.read(stores, stores.subject(request)));
        if (!target.player.exists() && Stores.await(target.profile().pending()).isEmpty()) {
            throw new Refused(404, "Nothing is saved under " + Text.quote(request.text("key")) + ".");
        }
        return target;
    }

    Profile<Json> profile() {
        return stores.profile(player.subject());
    }

    Link link(String path) {
        return player.subject().link(path);
    }

    /** Recorded with the player. */
    Plan plan(String description, String verb, Plan.Work work) {
        return guarded(new Plan(description, verb, stores.admin().actions(profile()), link("/player"), work));
    }

    /** After an erasure or a move, the key may be nobody's or somebody else's, whose versions count from 1 again. */
    Plan guarded(Plan plan) {
        Stores from = stores;
        Subject subject = player.subject();
        Optional<Instant> created = player.metadata().map(Metadata::createdAt);
        // The check must not keep the player's data alive.
        return plan.on(player.nameAndKey()).onlyIf(() -> {
            if (created.isPresent()
                    && !created.equals(
                            from.listed(subject).flatMap(StoredKey::metadata).map(Metadata::createdAt))) {
                throw new Refused(409, "This player has been erased or moved since the preview.");
            }
        });
    }

    String whenApplied() {
        return player.isOnline()
                ? "The player is online on " + player.holder().orElseThrow() + ", which applies it at once."
                : "The player is away, so it waits in their mail until they next join.";
    }

    Plan warnOfDisconnect(Plan plan) {
        return plan.warnIf(
                player.holder().isPresent(),
                player.isOnline()
                        ? "The player is online on " + player.holder().orElse("") + ", and their session ends."
                        : "A server that has fallen silent holds this profile. What it has not saved is lost.");
    }
}
