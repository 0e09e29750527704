package dev.interlace.study.method;

/**
 * The size of the choice at one join of the printed method.
 *
 * @param vehicles on the road, with the newcomer
 * @param evaluations runs of Algorithm 3
 */
public record JoinSize(int vehicles, int candidateRoutes, double combinationsLog10, int evaluations) {}
