package dev.savetick.internal.jobs.store.sql;

import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Sorts the errors of a handshake by their words, as the drivers give them the code of a lost connection or none. */
public final class HandshakeFaults {
    private static final List<Map.Entry<Pattern, Fault>> WORDS = List.of(
            entry("Public Key Retrieval is not allowed|RSA public key is not available", Fault.PASSWORD_NEEDS_TLS),
            entry(
                    "ssl not enabled in the server|SSL Connection required, but not|server does not support SSL",
                    Fault.SERVER_HAS_NO_TLS),
            entry(
                    "insecure transport are prohibited|no pg_hba.conf entry .*(no encryption|SSL off)",
                    Fault.HOST_OR_TLS_REFUSED),
            entry(
                    "PKIX path|valid certification path|trust anchors|Self.signed certificate|SSL root certificate"
                            + "|hostname verification failed|could not be verified by hostnameverifier"
                            + "|Server identity verification failed",
                    Fault.CERTIFICATE),
            // PgBouncer's.
            entry("no more connections allowed", Fault.CONNECTION_LIMIT));

    private HandshakeFaults() {}

    public static Optional<Fault> sort(SQLException error) {
        String message = String.valueOf(error.getMessage());
        return WORDS.stream()
                .filter(words -> words.getKey().matcher(message).find())
                .map(Map.Entry::getValue)
                .findFirst();
    }

    private static Map.Entry<Pattern, Fault> entry(String words, Fault fault) {
        return Map.entry(Pattern.compile(words, Pattern.CASE_INSENSITIVE), fault);
    }
}
