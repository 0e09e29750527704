/**
 * The paper's experiment: its algorithms as printed, the exhaustive optimum, and the served method on the same
 * trips. The printed method is not safe to drive, so nothing that serves vehicles may use this package.
 */
@NullMarked
package dev.interlace.study.method;

import org.jspecify.annotations.NullMarked;
