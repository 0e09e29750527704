/**
 * Gets plans to vehicles by make before break, over links that may be slow or broken. Everything here runs on one
 * event loop, and knows no protocol. Start with Dispatcher, which takes each event and settles its effects.
 */
@NullMarked
package dev.interlace.server.dispatch;

import org.jspecify.annotations.NullMarked;
