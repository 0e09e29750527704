/**
 * Who blocks which ground when. It answers one question: with whom would this plan clash?
 */
@NullMarked
package dev.interlace.server.timetable;

import org.jspecify.annotations.NullMarked;
