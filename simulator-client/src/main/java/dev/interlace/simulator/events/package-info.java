/**
 * Closures, breakdowns and tows that a file sets for given times.
 */
@NullMarked
package events;

import org.jspecify.annotations.NullMarked;
