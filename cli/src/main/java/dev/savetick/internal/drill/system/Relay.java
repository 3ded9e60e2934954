package dev.savetick.internal.drill.system;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A TCP proxy on loopback that can cut a connection at its COMMIT, or play an outage. With several ports it stands for
 * several hosts of one database. Thread-safe.
 */
public final class Relay implements AutoCloseable {
    public static final String HOST = "127.0.0.1";

    /** Where a commit is cut. In each case the client cannot tell whether it took effect. */
    public enum Cut {
        /** The COMMIT never arrives. */
        BEFORE,
        /** The server commits, and its reply never arrives. */
        AFTER,
        /** The client loses the connection at once, and the COMMIT arrives while it is finding out what happened. */
        LATE
    }

    private static final Pattern COMMIT = Pattern.compile("\\bCOMMIT\\b", Pattern.CASE_INSENSITIVE);
    private static final int MAX_COMMIT_BYTES = 256;
    private static final int BUFFER_BYTES = 32 * 1024;
    private static final int CONNECT_MILLIS = 5000;
    private static final long LATE_MILLIS = 400;

    private final List<ServerSocket> listeners = new ArrayList<>();
    private final Supplier<InetSocketAddress> target;
    private final Set<Pair> pairs = ConcurrentHashMap.newKeySet();
    private final AtomicReference<@Nullable Cut> armed = new AtomicReference<>();
    private final AtomicInteger attempts = new AtomicInteger();
    private final Set<Integer> blockedHosts = ConcurrentHashMap.newKeySet();
    private volatile boolean encrypted;
    private volatile long delayNanos;

    /** The target is asked for each new connection, so the relay follows a failover. */
    public Relay(Supplier<InetSocketAddress> target) {
        this(target, 1);
    }

    public Relay(Supplier<InetSocketAddress> target, int hosts) {
        this.target = target;
        try {
            while (listeners.size() < hosts) {
                listeners.add(listen(0));
            }
        } catch (IOException error) {
            listeners.forEach(Relay::closeQuietly);
            throw new DrillException("Cannot listen on " + HOST, error);
        }
        hosts().forEach(host -> spawn(() -> accept(host), listeners.get(host)));
    }

    /** On {@link #HOST} alone. Port 0 means any that is free. */
    public static ServerSocket listen(int port) throws IOException {
        return new ServerSocket(port, 0, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
    }

    public int port() {
        return listeners.get(0).getLocalPort();
    }

    /** As a URL lists them. */
    public String hostList() {
        return listeners.stream()
                .map(listener -> HOST + ":" + listener.getLocalPort())
                .collect(Collectors.joining(","));
    }

    /** The ports from which that server sees this relay's connections come. */
    public Set<Integer> portsConnectedTo(InetSocketAddress address) {
        return pairs.stream()
                .map(pair -> pair.server)
                .filter(socket -> !socket.isClosed() && address.equals(socket.getRemoteSocketAddress()))
                .map(Socket::getLocalPort)
                .collect(Collectors.toSet());
    }

    /** Cuts the next commit, once. Under TLS a commit cannot be recognised, so it cuts the next request. */
    public void arm(Cut cut) {
        armed.set(cut);
    }

    /** Holds each request back, as distance would. */
    public void delay(Duration roundTrip) {
        delayNanos = roundTrip.toNanos();
    }

    public boolean isArmed() {
        return armed.get() != null;
    }

    public boolean isEncrypted() {
        return encrypted;
    }

    /** How often a client has connected, or tried to. */
    public int attempts() {
        return attempts.get();
    }

    /** Cuts every connection, and each new one, until {@link #unblock()}. */
    public void block() {
        hosts().forEach(this::block);
    }

    public void block(int host) {
        blockedHosts.add(host);
        pairs.stream().filter(pair -> pair.host == host).forEach(Pair::close);
    }

    public void unblock() {
        blockedHosts.clear();
    }

    @Override
    public void close() {
        listeners.forEach(Relay::closeQuietly);
        block();
    }

    private IntStream hosts() {
        return IntStream.range(0, listeners.size());
    }

    private void accept(int host) throws IOException {
        ServerSocket listener = listeners.get(host);
        while (!listener.isClosed()) {
            Pair pair = new Pair(host, listener.accept());
            attempts.incrementAndGet();
            pairs.add(pair);
            if (blockedHosts.contains(host)) {
                pair.close();
            } else {
                spawn(pair::forwardRequests, pair);
            }
        }
    }

    private final class Pair implements Closeable {
        private final int host;
        private final Socket client;
        private final Socket server = new Socket();
        private volatile boolean dropsReply;

        Pair(int host, Socket client) {
            this.host = host;
            this.client = client;
        }

        void forwardRequests() throws IOException {
            server.connect(target.get(), CONNECT_MILLIS);
            server.setTcpNoDelay(true);
            client.setTcpNoDelay(true);
            spawn(this::forwardReplies, this);
            byte[] buffer = new byte[BUFFER_BYTES];
            for (int length; (length = client.getInputStream().read(buffer)) > 0; ) {
                Cut cut = cutFor(buffer, length);
                if (cut == Cut.BEFORE) {
                    return;
                } else if (cut == Cut.LATE) {
                    client.close();
                    Waiting.sleep(LATE_MILLIS);
                }
                LockSupport.parkNanos(delayNanos);
                dropsReply = dropsReply || cut != null;
                server.getOutputStream().write(buffer, 0, length);
            }
        }

        private void forwardReplies() throws IOException {
            byte[] buffer = new byte[BUFFER_BYTES];
            for (int length; (length = server.getInputStream().read(buffer)) > 0 && !dropsReply; ) {
                client.getOutputStream().write(buffer, 0, length);
            }
        }

        @Override
        public void close() {
            closeQuietly(client);
            closeQuietly(server);
            pairs.remove(this);
        }
    }

    /** Every driver waits for the last reply before it commits, so a COMMIT comes as a short read of its own. */
    private @Nullable Cut cutFor(byte[] request, int length) {
        if (startsTls(request, length)) {
            encrypted = true;
            return null;
        }
        boolean commits = length <= MAX_COMMIT_BYTES
                && COMMIT.matcher(new String(request, 0, length, StandardCharsets.ISO_8859_1))
                        .find();
        return commits || encrypted ? armed.getAndSet(null) : null;
    }

    /** A handshake record that fills the read exactly, and holds a ClientHello. */
    private static boolean startsTls(byte[] bytes, int length) {
        return length > 5
                && bytes[0] == 0x16
                && bytes[1] == 3
                && bytes[5] == 1
                && ByteBuffer.wrap(bytes).getShort(3) == length - 5;
    }

    private interface Pump {
        void run() throws IOException;
    }

    private static void spawn(Pump pump, Closeable afterwards) {
        Thread thread = new Thread(
                () -> {
                    try (afterwards) {
                        pump.run();
                    } catch (IOException cut) {
                        // The connection is over, and closing it tells the other side.
                    }
                },
                "savetick-drill-relay");
        thread.setDaemon(true);
        thread.start();
    }

    private static void closeQuietly(Closeable socket) {
        try {
            socket.close();
        } catch (IOException alreadyBroken) {
            // Nothing more can pass through it either way.
        }
    }
}
