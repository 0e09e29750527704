/**
 * What can be wrong with one vehicle: its radio, its clock and how well it tracks its plan. All of it comes from a
 * seed.
 */
@NullMarked
package faults;

import org.jspecify.annotations.NullMarked;
