package dev.savetick.internal.jobs.store.redis;

import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.redis.RedisAddress.Node;
import dev.savetick.internal.jobs.store.redis.RedisAddress.Sentinels;
import dev.savetick.internal.model.Text;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says why Redis cannot be used and what to do about it. Jedis's exceptions are not kept, as they can quote a password. */
record RedisErrors(RedisAddress address, String keyPrefix) {
    private static final int MAX_CAUSES = 16;

    private record Advice(boolean isPermanent, String remedy) {}

    /** {@code where} is a node, or the whole address. */
    StoreException of(Object where, Throwable failure) {
        Throwable cause = rootOf(failure);
        return error("Redis at " + place(where), said(cause), ofData(String.valueOf(cause.getMessage()), failure));
    }

    StoreException ofSentinel(Node sentinel, Throwable failure) {
        Throwable cause = rootOf(failure);
        String reply = String.valueOf(cause.getMessage());
        Advice advice;
        if (isAboutLogin(reply)) {
            advice = permanent("Check sentinelUsername and sentinelPassword in the URL. The login before the @ is only"
                    + " for the nodes that hold data.");
        } else if (reply.startsWith("NOPERM")) {
            advice = permanent("Give the sentinel's user the right +sentinel|get-master-addr-by-name.");
        } else if (reply.contains("unknown command")) {
            advice = permanent("It is not a sentinel. List the sentinels, usually on port 26379, or use redis://.");
        } else {
            advice = ofConnection(reply, failure);
        }
        return error("The Redis sentinel at " + sentinel, said(cause), advice);
    }

    StoreException unknownName(Node sentinel, String name) {
        return error(
                "The Redis sentinel at " + sentinel,
                "it monitors nothing named " + Text.printable(name),
                permanent("Put a name from SENTINEL MASTERS in the URL."));
    }

    StoreException notPrimary(Object where, Role role) {
        return role == Role.SENTINEL
                ? error(
                        "Redis at " + place(where),
                        "it is a sentinel",
                        permanent("Use a URL of the form redis-sentinel://host:port?sentinelMasterId=name."))
                : error("Redis at " + place(where), "it is a replica", ofReplica());
    }

    StoreException severalPrimaries(List<Node> primaries) {
        return error(
                "Redis at " + address,
                "each of " + primaries + " says that it is the primary",
                passing(
                        "List each node once, and make all but one a replica with REPLICAOF. For the nodes of a cluster,"
                                + " call redisCluster()."));
    }

    private Advice ofData(String reply, Throwable failure) {
        if (isAboutLogin(reply)) {
            return permanent("Check the user and password in the URL. A % in a password is written %25.");
        } else if (has(reply, "NOPERM", "user executing the script", "ACL failure")) {
            return permanent("Give its user these rights with ACL SETUSER: ~" + keyPrefix + "* " + Scripts.RIGHTS
                    + (address.database() == 0 ? "" : " +select") + (address.cluster() ? " +cluster|slots" : ""));
        } else if (has(reply, "OOM ")) {
            return permanent("Its memory is full. Raise maxmemory, and keep maxmemory-policy at noeviction.");
        } else if (has(reply, "MISCONF")) {
            return permanent("It cannot write to its disk. Free space there, and read its log.");
        } else if (has(reply, "WRONGTYPE")) {
            return permanent("Another program uses keys that start with " + keyPrefix
                    + ". Choose another database number or table prefix.");
        } else if (has(reply, "DB index", "SELECT is not allowed")) {
            return permanent("It has no database " + address.database() + ". Change the number in the URL.");
        } else if (has(reply, "cluster support disabled")) {
            return permanent("It is not a cluster. Call redis() instead of redisCluster().");
        } else if (has(reply, "unknown command")) {
            return permanent("Savetick needs Redis 6 or later, with HELLO and scripts enabled.");
        } else if (has(reply, "MOVED ", "ASK ", "TRYAGAIN", "CLUSTERDOWN")) {
            return address.cluster()
                    ? passing(
                            "The cluster is failing over or moving slots. If this lasts, run redis-cli --cluster check.")
                    : permanent("It is a node of a cluster. Call redisCluster() instead of redis().");
        } else if (has(reply, "READONLY", "MASTERDOWN")) {
            return ofReplica();
        } else if (has(reply, "NOREPLICAS")) {
            return passing("It has fewer replicas than min-replicas-to-write asks for. Bring them back.");
        } else if (has(reply, "LOADING")) {
            return passing("Wait until it has loaded its data.");
        } else if (has(reply, "BUSY ")) {
            return passing("A long script occupies it. Wait, or end that with SCRIPT KILL.");
        }
        return ofConnection(reply, failure);
    }

    private Advice ofReplica() {
        return passing("Savetick uses only a primary, and keeps looking for one. If this lasts, promote a node, or give"
                + " the URL of the primary, of all the nodes or of their sentinels.");
    }

    private Advice ofConnection(String reply, Throwable failure) {
        if (reply.startsWith("DENIED")) {
            return permanent("It is in protected mode. Give it a password, and put that in the URL.");
        } else if (reply.contains("max number of clients")) {
            return passing("Raise its maxclients, or close other clients.");
        } else if (causes(failure).stream().anyMatch(CertificateException.class::isInstance)) {
            return permanent("Its TLS certificate was not accepted. Use a host name that the certificate lists, and add"
                    + " its issuer to Java's trust store (javax.net.ssl.trustStore).");
        } else if (rootOf(failure) instanceof UnknownHostException) {
            return passing("The host name is not known on this machine. Check its spelling.");
        } else if (rootOf(failure) instanceof ConnectException) {
            return passing("Check that it runs and can be reached.");
        }
        return passing("Check that it runs and can be reached, and whether it "
                + (address.tls()
                        ? "has TLS on that port and asks for no client certificate."
                        : "needs TLS, for which the scheme starts with rediss."));
    }

    private Object place(Object where) {
        return where instanceof RedisAddress && address.sentinels() != null
                ? "the node named by the sentinels " + address
                : where;
    }

    /** Redis quotes the arguments of a command that it does not know, and those of a login are among them. */
    private String said(Throwable cause) {
        String message = cause.getMessage() == null ? cause.getClass().getSimpleName() : cause.getMessage();
        String said = message.replaceFirst("(?s)(, with args beginning| script: \\p{XDigit}{40}).*", "");
        Sentinels sentinels = address.sentinels();
        said = without(said, address.login().password());
        return Text.printable(
                without(said, sentinels == null ? null : sentinels.login().password()));
    }

    private static String without(String text, @Nullable String password) {
        return password == null || password.isEmpty() ? text : text.replace(password, "***");
    }

    private static boolean isAboutLogin(String reply) {
        return has(reply, "WRONGPASS", "NOAUTH", "without any password configured", "invalid password");
    }

    private static boolean has(String reply, String... phrases) {
        return Stream.of(phrases).anyMatch(reply::contains);
    }

    private static Throwable rootOf(Throwable failure) {
        List<Throwable> causes = causes(failure);
        return causes.get(causes.size() - 1);
    }

    /** Where Jedis has tried several hosts, it keeps their failures as suppressed ones. */
    private static List<Throwable> causes(Throwable failure) {
        List<Throwable> causes = new ArrayList<>();
        for (Throwable next = failure; next != null && causes.size() < MAX_CAUSES; ) {
            causes.add(next);
            next = next.getCause() == null && next.getSuppressed().length > 0
                    ? next.getSuppressed()[0]
                    : next.getCause();
        }
        return causes;
    }

    private static Advice permanent(String remedy) {
        return new Advice(true, remedy);
    }

    private static Advice passing(String remedy) {
        return new Advice(false, remedy);
    }

    private static StoreException error(String subject, String cause, Advice advice) {
        String message = subject + " cannot be used (" + cause + "). " + advice.remedy;
        return advice.isPermanent ? StoreException.permanent(message, null) : StoreException.passing(message, null);
    }
}
