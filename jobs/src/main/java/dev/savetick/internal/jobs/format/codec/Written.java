package dev.savetick.internal.jobs.format.codec;

/** UTF-8 JSON, and what it holds that its type does not know. */
@SuppressWarnings("ArrayRecordComponent") // Nobody changes or compares the bytes.
public record Written(byte[] json, Tally tally) {}
