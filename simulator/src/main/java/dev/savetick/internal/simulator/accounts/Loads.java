package dev.savetick.internal.simulator.accounts;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What an open may load. */
final class Loads {
    private Loads() {}

    static Stream<State> possible(Policy policy, Key key, Stored stored) {
        if (!stored.exists()) {
            boolean found = key.id.key().equals(Policy.VETERAN)
                    && stored.header().lock().erasedEpoch() == 0;
            return Stream.of(stored.state().marked((found ? Account.LEGACY : Account.NEW).mark()));
        }
        List<State> states = new ArrayList<>(List.of(stored.state()));
        if (policy.fallsBack() && key.damagedVersions.contains(stored.version())) {
            for (long number : stored.kept().descendingKeySet()) {
                states.add(stored.state().marked(stored.valueOf(number).mark()));
                if (!key.damagedVersions.contains(number)) {
                    break;
                }
            }
        }
        return states.stream();
    }
}
