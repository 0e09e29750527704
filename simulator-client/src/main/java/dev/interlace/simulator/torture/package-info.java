/**
 * Simulation testing: towns, fleets and faults that are made up from a seed and run on the real server and SDK.
 */
@NullMarked
package torture;

import org.jspecify.annotations.NullMarked;
