package dev.savetick.internal.simulator.players;

import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Server;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Letters reach the store in the order of each engine's calls, and are applied in the order in which they reached it. */
final class MailOrder {
    private final Model model;
    private final Map<Chronicle, Long> lastApplied = new HashMap<>();
    private long places;

    MailOrder(Model model) {
        this.model = model;
    }

    /** A new letter has reached the store. Those of one write must be given in the order of their keys. */
    void posted(Posting posting, Server writer) {
        if (posting.place == 0
                && posting.sends == 1
                && posting.withdrawal == Posting.Withdrawal.NONE
                && posting.sender == writer) {
            List<Posting> all = posting.to.postings;
            for (Posting later : all.subList(all.indexOf(posting) + 1, all.size())) {
                model.world.require(
                        later.sender != writer || later.sends > 1 || later.place == 0,
                        Invariant.MAIL_IS_IN_ORDER,
                        () -> later + " was sent after " + posting + ", and reached the store first.");
            }
        }
        posting.place = ++places;
    }

    void applied(Posting posting) {
        model.world.require(
                posting.place > lastApplied.getOrDefault(posting.to, 0L),
                Invariant.MAIL_IS_IN_ORDER,
                () -> posting + " was applied after a message that reached the store later.");
        lastApplied.put(posting.to, posting.place);
    }
}
