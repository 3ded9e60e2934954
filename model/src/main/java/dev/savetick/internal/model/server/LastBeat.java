package dev.savetick.internal.model.server;

/** One reading of an engine's heartbeat row. */
public record LastBeat(long instance, String server, long leaseMillis, long beatAtMillis, long stamp) {}
