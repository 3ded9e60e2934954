package dev.savetick.internal.model;

/** An immutable value that one job makes, or the host gives, for a later job. The model only carries it. */
public interface JobData {}
