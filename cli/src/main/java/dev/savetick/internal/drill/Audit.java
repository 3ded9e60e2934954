package dev.savetick.internal.drill;

import dev.savetick.OpenOptions;
import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.SavetickException;
import dev.savetick.Session;
import dev.savetick.internal.drill.game.Player;
import dev.savetick.internal.drill.system.Waiting;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Reads every profile as a joining player would get it, once all servers are gone. */
final class Audit {
    private final Map<String, List<String>> marks = new TreeMap<>();
    private final List<Finding> findings = new ArrayList<>();

    /** The open takes over what a killed server still holds, and applies the messages that are waiting. */
    Audit(Savetick engine, int playerCount) {
        Profiles<Player> players = Player.store(engine);
        OpenOptions patient = OpenOptions.defaults().timeout(Waiting.PATIENCE);
        IntStream.range(0, playerCount)
                .mapToObj(key -> players.key(key).open(patient))
                .toList()
                .forEach(this::read);
    }

    /** Of a database that the faults have left unusable. */
    Audit(SavetickException refusal) {
        findings.add(new Finding(Finding.Kind.BROKEN, "The database cannot be used: " + refusal.getMessage()));
    }

    Map<String, List<String>> marks() {
        return marks;
    }

    List<Finding> findings() {
        return findings;
    }

    private void read(Session<Player> session) {
        try {
            session.opened().await(Waiting.PATIENCE.multipliedBy(2));
            session.release().await(Waiting.PATIENCE);
            marks.put(session.key(), session.data().marks());
            if (!session.profile().pending().await(Waiting.PATIENCE).isEmpty()) {
                findings.add(new Finding(
                        Finding.Kind.BROKEN, "Profile " + session.key() + " has a message that a join did not apply."));
            }
        } catch (SavetickException error) {
            findings.add(new Finding(
                    Finding.Kind.BROKEN, "Profile " + session.key() + " cannot be used: " + error.getMessage()));
        }
    }
}
