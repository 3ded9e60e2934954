package dev.savetick.shared;

import static dev.savetick.shared.OnEveryBackend.HOUR;
import static dev.savetick.shared.OnEveryBackend.done;
import static dev.savetick.shared.OnEveryBackend.eventually;
import static dev.savetick.shared.OnEveryBackend.refused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.Ticket;
import dev.savetick.outcome.Reason;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;

/** Logins, rights and TLS, and what the errors say when they are wrong. */
class RedisSetupTest extends WithPrivateRedis {
    @Test
    void theRightsInTheManualAreEnough() throws IOException {
        RedisProcess redis = redis();
        assertThat(redis.say(aclLine())).isEqualTo("OK");
        ExpiringQueue<String> queue = queue("redis://savetick:password@" + redis.address() + "/2");
        done(queue.add("ann", 0, HOUR));
        assertThat(done(done(queue.read(1, Duration.ZERO)).remove())).isEqualTo(1);
        assertThat(redis.say("acl log")).isEmpty();

        RedisProcess node = clusterNode();
        node.say(aclLine());
        node.say("cluster addslotsrange 0 16383");
        node.say("config set cluster-announce-ip 127.0.0.1");
        done(map(builder().redisCluster(List.of("redis://savetick:password@" + node.address())))
                .set("k", "v", HOUR));
    }

    @Test
    void aUserWithOnlyEvalIsToldTheRightsAtStart() throws IOException {
        RedisProcess redis = redis("user game on >hunter2 ~* +eval");
        String rights = aclLine().replaceAll(".*(~.*) \\+select.*", "$1");
        List<String> logged = new CopyOnWriteArrayList<>();
        Logger log = Logger.getLogger("dev.savetick");
        log.setFilter(entry -> !logged.add(entry.getMessage()));
        closeLater(() -> log.setFilter(null));

        ExpiringMap<String> map = map("redis://game:hunter2@" + redis.address());
        eventually(() -> logged.stream().anyMatch(it -> it.contains(rights)));
        refused(map.set("k", "v", HOUR), Reason.STORE_ERROR, rights);
        assertThat(logged).noneMatch(it -> it.contains("hunter2"));

        redis.say("acl setuser game " + rights.substring(rights.indexOf('+')));
        done(map.set("k", "v", HOUR));
    }

    @Test
    void aMissingRightLeavesNoHalfOfAWrite() throws IOException {
        RedisProcess redis = redis("user game on >p ~* +@all");
        ExpiringMap<String> map = map("redis://game:p@" + redis.address());
        done(map.set("k", "before", HOUR));
        for (String right : List.of("zadd", "zrem", "hdel")) {
            redis.say("acl setuser game +@all -" + right);
            refused(map.set("k", "after", HOUR.plus(HOUR)), Reason.STORE_ERROR, "+" + right);
            assertThat(done(map.get("k"))).contains("before");
        }
    }

    @Test
    void mistakesAboutOneNodeAreNamed() throws IOException {
        RedisProcess redis = redis();
        String url = "redis://" + redis.address();
        assertRefused(url + "/99", "no database 99");
        assertRefused("redis-sentinel://" + redis.address() + "#main", "not a sentinel");
        refused(map(builder().redisCluster(List.of(url))).get("k"), Reason.STORE_ERROR, "not a cluster");
        redis.say("config set maxmemory 1");
        assertRefused(url, "Raise maxmemory");
        redis.say("config set requirepass hunter2");
        assertRefused(url, "user and password in the URL");
    }

    @Test
    void mistakesAboutSentinelsAreNamed() throws IOException {
        RedisProcess sentinel = sentinelOf(redis(), "requirepass hunter2");
        assertRefused("redis://:hunter2@" + sentinel.address(), "it is a sentinel");
        assertRefused("redis-sentinel://:hunter2@" + sentinel.address() + "#main", "sentinelPassword");
        assertRefused(
                "redis-sentinel://" + sentinel.address() + "?sentinelPassword=hunter2#mian", "nothing named mian");
    }

    @Test
    void tlsServesSentinelsAndNodesOnceTheCertificateIsTrusted() throws IOException, GeneralSecurityException {
        Path key = folder.resolve("key.pem");
        Path certificate = folder.resolve("certificate.pem");
        RedisProcess.run(
                "openssl",
                "req",
                "-x509",
                "-newkey",
                "ec",
                "-pkeyopt",
                "ec_paramgen_curve:P-256",
                "-nodes",
                "-subj",
                "/CN=test",
                "-addext",
                "subjectAltName=IP:127.0.0.1",
                "-keyout",
                key.toString(),
                "-out",
                certificate.toString());
        String tls = "tls-port FREE_PORT\ntls-auth-clients no\ntls-replication yes\ntls-key-file \"" + key
                + "\"\ntls-cert-file \"" + certificate + "\"\ntls-ca-cert-file \"" + certificate + "\"";
        String port = redis(tls).setting("tls-port");
        RedisProcess sentinel = redis("sentinel monitor main 127.0.0.1 " + port + " 1", tls);
        String url = "rediss-sentinel://127.0.0.1:" + sentinel.setting("tls-port") + "#main";
        assertRefused(url, "certificate was not accepted");
        assertKeepsFailing("redis://127.0.0.1:" + port, "needs TLS");

        trust(certificate);
        assertThat(done(map(url).set("k", "v", HOUR))).isTrue();
    }

    private void assertRefused(String url, String words) {
        Ticket<Boolean> write = map(url).set("k", "v", HOUR);
        refused(write, Reason.STORE_ERROR, words);
        assertThat(write.failure().orElseThrow()).hasMessageNotContaining("hunter2");
    }

    private void trust(Path certificate) throws IOException, GeneralSecurityException {
        KeyStore trusted = KeyStore.getInstance("JKS");
        trusted.load(null, null);
        Path file = folder.resolve("trusted.jks");
        try (InputStream in = Files.newInputStream(certificate);
                OutputStream out = Files.newOutputStream(file)) {
            trusted.setCertificateEntry(
                    "test", CertificateFactory.getInstance("X.509").generateCertificate(in));
            trusted.store(out, new char[0]);
        }
        Properties before = (Properties) System.getProperties().clone();
        closeLater(() -> System.setProperties(before));
        System.setProperty("javax.net.ssl.trustStore", file.toString());
    }

    private static String aclLine() throws IOException {
        return Files.readAllLines(Path.of("../docs/shared-data.md")).stream()
                .filter(line -> line.startsWith("ACL SETUSER"))
                .findFirst()
                .orElseThrow();
    }
}
