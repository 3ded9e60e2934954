package dev.savetick.internal.simulator.players;

import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Server;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Messages reach the store in the order of each engine's calls, and are applied in the order in which they reached it. */
final class MessageOrder {
    private final Model model;
    private final Map<StoredHistory, Long> lastApplied = new HashMap<>();
    private long places;

    MessageOrder(Model model) {
        this.model = model;
    }

    /** A new message has reached the store. Those of one write must be given in the order of their keys. */
    void posted(SentMessage sent, Server writer) {
        if (sent.place == 0
                && sent.sends == 1
                && sent.withdrawal == SentMessage.Withdrawal.NONE
                && sent.sender == writer) {
            List<SentMessage> all = sent.to.sentMessages;
            for (SentMessage later : all.subList(all.indexOf(sent) + 1, all.size())) {
                model.world.require(
                        later.sender != writer || later.sends > 1 || later.place == 0,
                        Invariant.MESSAGES_ARE_IN_ORDER,
                        () -> later + " was sent after " + sent + ", and reached the store first.");
            }
        }
        sent.place = ++places;
    }

    void applied(SentMessage sent) {
        model.world.require(
                sent.place > lastApplied.getOrDefault(sent.to, 0L),
                Invariant.MESSAGES_ARE_IN_ORDER,
                () -> sent + " was applied after a message that reached the store later.");
        lastApplied.put(sent.to, sent.place);
    }
}
