package dev.savetick.internal.bench;

/** A measurement that uses only the first release's public API, so that {@link OtherJvm} can repeat it on any release. */
interface Trial extends java.io.Serializable {
    Report measure(Place place);
}
